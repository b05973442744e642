/** Every route by which a rule set exempts a device from a lab's evaluation. */
export type RouteId = '1-mw' | 'sar-based' | 'mpe-based';

/** A time-averaged power. `available` is conducted, before cable loss, and summed over the chains. */
export type PowerKind = 'available' | 'erp' | 'eirp';

/** The conditions of a set that a threshold may depend on. */
export interface Placement {
  separationCm: number;
}

export interface Route {
  id: RouteId;
  /** The highest of these is held against the threshold. */
  compares: PowerKind[];
  /** The threshold where the range is strictest; 0 where the route is closed. */
  thresholdMw(lowMHz: number, highMHz: number, placement: Placement): number;
  /** For the exhibit. */
  formula: string;
  terms: string;
}

/** Routes whose fractions add up over the sources that transmit together. Each source takes its best one. */
export interface RouteSum {
  routes: Route[];
  /** Set where several sources must stay below the threshold, and not just reach it. */
  severalStayBelow?: true;
  /** Set where an unwanted emission counts as available power too, and not only as radiated. */
  unwantedIsAvailable?: true;
}

/** A rule set's close-range routes. Meeting any one of the sums is enough. */
export interface Exemptions {
  citation: string;
  sums: RouteSum[];
}
