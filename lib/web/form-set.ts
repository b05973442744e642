import { dayOf } from '../contract/dates';
import type { MeasurementSet, ResolvedSet } from '../contract/set';
import type { Problem, Verdict } from '../contract/verdict';
import { judge } from '../gate/judge';
import { RESOLVED_SET } from '../input/validate';
import { problemsOf } from '../input/validated';

/** A set in the making. It has a set's shape, but any value may still be wrong. */
export type FormSet = ResolvedSet;
export type Path = (string | number)[];

type Container = Record<string | number, unknown>;

export const valueAt = (form: FormSet, path: Path): unknown =>
  path.reduce<unknown>((part, key) => (part as Container | undefined)?.[key], form);

/** A copy with one value replaced. Undefined removes the key, or the item of a list. */
export function withValue<Whole>(whole: Whole, [key, ...rest]: Path, value: unknown): Whole {
  if (key === undefined) return value as Whole;
  const part = withValue((whole as Container | undefined)?.[key], rest, value);
  if (Array.isArray(whole)) return whole.toSpliced(Number(key), 1, ...(part === undefined ? [] : [part])) as Whole;
  return Object.fromEntries(
    Object.entries({ ...whole, [key]: part }).filter(([, item]) => item !== undefined),
  ) as Whole;
}

/** Keeps groups, waivers and the approval pointing at a radio that is renamed, or drops them with it. */
export function withRadioId(form: FormSet, from: string, to: string | undefined): FormSet {
  const follow = (id: string): string[] => (id !== from ? [id] : to === undefined ? [] : [to]);
  const simultaneous = form.simultaneous?.map((ids) => ids.flatMap(follow)).filter((ids) => ids.length > 0);
  const waivers = form.waivers?.flatMap((waiver) =>
    waiver.radio === undefined ? [waiver] : follow(waiver.radio).map((radio) => ({ ...waiver, radio })),
  );
  // The bands of a radio that is dropped stay, since they are still what was approved.
  const approved = form.approved && {
    ...form.approved,
    bands: form.approved.bands.map((band) => (band.radio === from ? { ...band, radio: to ?? from } : band)),
  };
  return withValue(
    withValue(withValue(form, ['simultaneous'], simultaneous), ['waivers'], waivers),
    ['approved'],
    approved,
  );
}

/** Once rows can be edited they no longer stand in any file. */
export const formOf = (set: MeasurementSet): FormSet => ({
  ...set,
  radios: set.radios.map(({ resolvedFrom: _table, measurements = [], ...radio }) => ({
    ...radio,
    measurements: measurements.map(({ source: _source, ...row }) => row),
  })),
});

export interface Judged {
  problems: Problem[];
  /** Absent whenever there is a problem. */
  verdict?: Verdict;
}

export function judged(form: FormSet): Judged {
  const problems = problemsOf(RESOLVED_SET, form);
  return problems.length > 0
    ? { problems }
    : { problems, verdict: judge(form, { today: dayOf(new Date()), detail: 'rows' }) };
}
