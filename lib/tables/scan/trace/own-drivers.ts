import { baseName } from '../../../contract/file-name';
import type { Source } from '../../../contract/table-notes';
import { mwToDbm } from '../../../rules/units';
import { namesBoardRadio, namesOtherRadio, namesRadio, saysDbm } from '../../../vocabulary/own-drivers';
import type { Lead } from '../lead';
import type { Project } from '../project';
import { locate } from '../repeats';
import { findHeader } from './functions';
import type { Handover } from './handovers';
import type { Tracer } from './tracer';
import { findHighest, isPlausible, isUnset, namesPower, type Trail } from './trail';

const readComment = ({ file, line }: Source, project: Project): string =>
  /(?:\/[/*]|\s#).*/.exec(project.readText(file).split('\n')[line - 1] ?? '')?.[0] ?? '';

/** The one power that a comment states, as in `0x18 // -0.15 dBm`. */
function findStatedDbm(comment: string): number | undefined {
  const listFigures = (unit: string): number[] =>
    [...comment.matchAll(new RegExp(String.raw`(?<![\w.])[-+]?\d+(?:\.\d+)?(?= ?${unit}\b)`, 'gi'))].map(Number);
  const inDbm = listFigures('dBm');
  const figures = inDbm.length > 0 ? inDbm : listFigures('mW').map(mwToDbm);
  const isRange = /\d *(?:-|\.\.+|to|~) *[-+]?\d+ ?dBm/i.test(comment);
  return figures.length === 1 && !isRange ? figures[0] : undefined;
}

const INDEX = /level|lvl|index|idx|reg/i;

const mayBeDbm = ({ text, figure }: Trail): boolean => !/0[xb]|<</i.test(text) && isPlausible(figure);

/** A driver adds to a figure in dBm to get its register's value, whereas it only masks or shifts a code. */
const isCode = (trail: Trail): boolean => !trail.isStep && !(trail.isConverted && mayBeDbm(trail));

/** An index or a register's value is never taken for dBm, though the comment beside it may tell the power. */
function convertTrail(
  trail: Trail,
  { name, source, register, takesDbm }: Handover,
  project: Project,
): number | undefined {
  if (trail.isStep) return trail.figure;
  if (register && !isCode(trail)) return trail.figure;
  const comment = readComment(trail.source, project);
  const stated = findStatedDbm(comment);
  const names = [name, ...trail.names];
  const isInDbm = takesDbm || names.some(saysDbm) || (saysDbm(comment) && stated === undefined);
  const isIndex = !isInDbm && INDEX.test(names.join());
  if (!register && mayBeDbm(trail) && !isIndex) return trail.figure;
  return register?.toDbm(trail.value, project.readText(source.file)) ?? stated;
}

/** A figure of no known power counts only if it can be a register's value, and no other quantity's name holds it. */
const mayBeCode = ({ figure, names }: Trail): boolean =>
  figure >= 0 && figure <= 255 && names.slice(-1).every((name) => namesPower(name) || INDEX.test(name));

/** Where no name tells, a product whose files are named for another radio is taken to drive that one. */
function isOfTheBoard({ name, source, register }: Handover, project: Project): boolean {
  const context = `${name} ${baseName(source.file)}`;
  if (register) return false;
  if (namesBoardRadio(context)) return true;
  return !namesRadio(context) && !project.listNeighbours(source.file).some(namesOtherRadio);
}

function describeHandover(handover: Handover, trails: Trail[], project: Project): Omit<Lead, 'format'> {
  const { name, source, register, isStep } = handover;
  const origin = findHighest(
    trails.flatMap((trail): (Trail & { dbm?: number })[] => {
      if (isUnset(trail)) return [];
      const dbm = convertTrail(trail, handover, project);
      if (isPlausible(dbm)) return [{ ...trail, dbm: Math.round(dbm * 100) / 100 }];
      return mayBeCode(trail) ? [trail] : [];
    }),
  );
  // A chip's own header only names the bits, and the write chooses among them.
  const isChosenHere = !origin || /reg(?:s|isters?)\b[^/]*$/i.test(origin.source.file);
  return {
    ...(isChosenHere ? source : origin.source),
    kind: 'driver',
    isOfTheBoard: isOfTheBoard(handover, project),
    title: isStep ? name : register?.chip,
    maxDbm: origin?.dbm ?? null,
    figure: origin?.figure,
    call: isStep ? undefined : { ...source, name, value: origin ? 'traced' : 'unknown' },
  };
}

/** Each place in a product's own drivers, moved to the highest figure that seems to reach it. */
export function traceHandovers(handovers: Handover[], tracer: Tracer, project: Project): Omit<Lead, 'format'>[] {
  const traced = handovers.map((handover) => ({ handover, trails: tracer.trace(handover) }));
  // What goes into a register as it stands is no dBm, whatever the setter on the way is called.
  const codes = new Set(
    traced
      .flatMap(({ handover, trails }) => (handover.register ? trails.filter(isCode) : []))
      .map(({ source }) => locate(source)),
  );
  const described = traced
    .filter(({ handover, trails }) => handover.register || !trails.some((trail) => codes.has(locate(trail.source))))
    .map(({ handover, trails }) => ({ handover, lead: describeHandover(handover, trails, project) }));
  // Inside a setter the figures are those that it converts to, so a caller's power tells more.
  const known = new Set(described.filter(({ lead }) => lead.maxDbm !== null).map(({ handover }) => handover.name));
  const isInKnownSetter = ({ name, register }: Handover, place: Source): boolean => {
    const around = findHeader(place, project)?.name ?? '';
    return (register !== undefined || around !== name) && known.has(around);
  };
  return described
    .filter(({ handover, lead }) => !isInKnownSetter(handover, handover.source) && !isInKnownSetter(handover, lead))
    .map(({ lead }) => lead);
}
