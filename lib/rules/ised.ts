import type { RuleSet } from './rule-set';

export const ised: RuleSet = {
  name: 'ISED',
  citation: 'ISED RSS-102, with the reference levels of Health Canada Safety Code 6 (2015)',
  unit: 'W/m²',
  general: [
    { fromMHz: 10, toMHz: 20, limit: () => 2 },
    { fromMHz: 20, toMHz: 48, limit: (f) => 8.944 / Math.sqrt(f) },
    { fromMHz: 48, toMHz: 300, limit: () => 1.291 },
    { fromMHz: 300, toMHz: 6000, limit: (f) => 0.02619 * f ** 0.6834 },
    { fromMHz: 6000, toMHz: 150_000, limit: () => 10 },
    { fromMHz: 150_000, toMHz: 300_000, limit: (f) => 6.67e-5 * f },
  ],
  occupational: [
    { fromMHz: 10, toMHz: 20, limit: () => 10 },
    { fromMHz: 20, toMHz: 48, limit: (f) => 44.72 / Math.sqrt(f) },
    { fromMHz: 48, toMHz: 100, limit: () => 6.455 },
    { fromMHz: 100, toMHz: 6000, limit: (f) => 0.6455 * Math.sqrt(f) },
    { fromMHz: 6000, toMHz: 150_000, limit: () => 50 },
    { fromMHz: 150_000, toMHz: 300_000, limit: (f) => 3.33e-4 * f },
  ],
  sar: { headAndTrunkWkg: 1.6, limbsWkg: 4, citation: 'ISED RSS-102', verified: 'secondary; for limbs one source' },
};
