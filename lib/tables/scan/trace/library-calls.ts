import { saysDbm } from '../../../vocabulary/own-drivers';
import { splitWords } from '../../../vocabulary/split-words';
import type { Lead, OpenArgument, Origin } from '../lead';
import { isLikelyFigure } from '../rank';
import type { Tracer } from './tracer';
import { findHighest, isPlausible, isUnset, type Trail } from './trail';

/** What a library makes of a figure that reaches it. */
function convertForLibrary(
  { isStep, isConverted, figure, value, names }: Trail,
  { scale }: OpenArgument,
): number | undefined {
  if (isStep || (isConverted && scale.unit !== 'dbm' && names.some(saysDbm))) return figure;
  // A reader takes any other index for the highest. Here it only shows that the trail is false.
  const isNoIndex = scale.unit === 'index' && scale.figures?.includes(value) === false;
  return isNoIndex || (scale.unit === 'dbm' && !isPlausible(value)) ? undefined : scale.toDbm(value);
}

/** "tx" and "power" at least. */
const LEAST_SHARED_WORDS = 2;

/** Where the trail is lost, as in a store of settings: the named figures that read most like the argument. */
function matchByWords({ text, scale }: OpenArgument, names: Lead[]): Origin[] {
  const words = new Set(splitWords(text));
  const scored = names.map((name) => ({
    name,
    shared: new Set(splitWords(name.key ?? '').filter((word) => words.has(word))).size,
  }));
  const most = scored.reduce((top, { shared }) => Math.max(top, shared), LEAST_SHARED_WORDS);
  return scored.flatMap(({ name: { file, line, figure = NaN }, shared }) => {
    const dbm = shared === most ? scale.toDbm(figure) : undefined;
    return dbm === undefined ? [] : { dbm, source: { file, line } };
  });
}

/** A library's call whose value is not known, moved to the highest figure that seems to reach it. `others` are the scan's other leads. */
export function traceCall(lead: Lead, others: Lead[], tracer: Tracer): Lead {
  if (lead.call?.value !== 'unknown') return lead;
  const names = others.filter((other) => other.aside === lead.aside && isLikelyFigure(other));
  // Each build brings its own copy of an argument.
  const open = new Map(lead.open?.map((argument) => [JSON.stringify([argument.source, argument.text]), argument]));
  const traced = [...open.values()].flatMap((argument) => {
    const origins = tracer.trace(argument).flatMap((trail) => {
      const dbm = convertForLibrary(trail, argument);
      return isPlausible(dbm) && !isUnset(trail) ? { dbm, source: trail.source, names: trail.names } : [];
    });
    return origins.length > 0 ? origins : matchByWords(argument, names);
  });
  const origin = findHighest([...traced, ...(lead.known ?? [])]);
  if (!origin) return lead;
  return { ...lead, ...origin.source, maxDbm: origin.dbm, call: { ...lead.call, value: 'traced' } };
}
