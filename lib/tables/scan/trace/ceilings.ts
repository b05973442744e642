import type { Trail } from './trail';

/** The highest ceiling takes the place of the figures above it. Where there is no other figure, it is all that is known. */
export function applyCeilings(trails: Trail[]): Trail[] {
  const figures = trails.filter(({ isCeiling }) => !isCeiling);
  const [ceiling] = trails.filter(({ isCeiling }) => isCeiling).sort((a, b) => b.value - a.value);
  if (!ceiling) return figures;
  if (figures.length === 0) return [ceiling];
  return figures.map((trail) =>
    trail.value > ceiling.value && !trail.isStep ? { ...ceiling, isCeiling: undefined } : trail,
  );
}

/** The first argument is the value, and the last its ceiling. */
export function clampTrails([value = [], ...bounds]: Trail[][]): Trail[] {
  const ceilings = (bounds.at(-1) ?? []).map((trail): Trail => ({ ...trail, isCeiling: true }));
  return applyCeilings([...value, ...ceilings]);
}
