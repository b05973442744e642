import type { RowChange } from './verdict';

export const riseDb = ({ baseEirpDbm, headEirpDbm }: RowChange): number =>
  baseEirpDbm === null || headEirpDbm === null ? 0 : headEirpDbm - baseEirpDbm;

export type ChangeKind = 'raised' | 'added' | 'lowered' | 'removed';

export function changeKind(row: RowChange): ChangeKind {
  if (row.baseEirpDbm === null) return 'added';
  if (row.headEirpDbm === null) return 'removed';
  return riseDb(row) > 0 ? 'raised' : 'lowered';
}
