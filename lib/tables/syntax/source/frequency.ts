import { loraPlanIn } from '../../../contract/band-names';
import { spanFrequencies } from '../../../contract/bands';
import type { RangeMHz } from '../../../contract/table';
import type { Driver } from '../../../vocabulary/libraries/driver';
import { type CodeDocument, listDriverCalls } from './driver-calls';

/** How LoRaMac-node, LMIC and RadioLib name the plan that a build is for, and how RFM69 names the same bands. */
const PLAN = /^(?:LORAMAC_REGION|CFG)_[a-z]{2}\d{3}|^(?:EU|US|AU|AS|IN|KR|CN)\d{3}(?:_\d)?$|^RF69_\d{3}MHZ$/i;
const RF69_PLANS: Record<string, string> = { RF69_433MHZ: 'EU433', RF69_868MHZ: 'EU868', RF69_915MHZ: 'US915' };

/** The libraries' chips send between these, so a figure's size tells whether it is in MHz, kHz or Hz. */
const [LOWEST_MHZ, HIGHEST_MHZ] = [100, 2600];

export interface StatedFrequency {
  /** Empty unless the files settle every one. */
  ranges: RangeMHz[];
  /** Names that another file may settle. */
  missing: string[];
}

function convertToMHz(figure = NaN): number | undefined {
  return [figure, figure / 1e3, figure / 1e6].find((mhz) => mhz >= LOWEST_MHZ && mhz <= HIGHEST_MHZ);
}

/** The frequencies that the code hands its drivers, or else the LoRaWAN plans that it names. */
export function readFrequencies(drivers: Driver[], document: CodeDocument): StatedFrequency {
  const values = drivers
    .flatMap((driver) => (driver.frequencies ?? []).flatMap((place) => listDriverCalls(place, driver, document)))
    .flatMap(({ argument }) => argument?.values ?? []);
  if (values.length === 0) {
    const plans = document.code.listWords(PLAN).map((word) => loraPlanIn(RF69_PLANS[word] ?? word));
    return { ranges: plans.filter((range) => range !== undefined), missing: [] };
  }
  const frequencies = values.map(({ figure }) => convertToMHz(figure));
  const isSettled = frequencies.every((mhz) => mhz !== undefined);
  return {
    ranges: isSettled ? frequencies.map((mhz) => [mhz, mhz]) : [],
    missing: values.flatMap(({ missing }) => missing ?? []),
  };
}

/** Frequencies further apart than this are for different markets or chips, and the user must say which ships. */
const WIDEST_SPAN = 1.1;

/** One range for all of them. Undefined if there is none, or they lie in different bands. */
export function joinFrequencies({ ranges }: StatedFrequency): RangeMHz | undefined {
  if (ranges.length === 0) return undefined;
  const [low, high] = spanFrequencies(ranges);
  return high <= low * WIDEST_SPAN ? [low, high] : undefined;
}
