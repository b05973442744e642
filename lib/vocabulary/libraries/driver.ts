import type { RangeMHz } from '../../contract/table';
import type { Scale } from './scale';

/**
 * A place where code hands a driver a figure:
 *
 * | Written | Is |
 * | --- | --- |
 * | `begin(6)` | the sixth argument of a call |
 * | `set_power(-1)` | its last argument |
 * | `config(txpower)` | an argument by keyword |
 * | `WiFi.begin()` | any call of it on that object |
 * | `.tx_power`, `radio.tx_power` | a member that is written, or a key of a dictionary |
 * | `MAX_POWER` | a macro or a constant |
 */
export type Place = string;

/** One chip's driver in a radio library: the calls that set its power, and what they mean. */
export interface Driver {
  /** Its classes, and the objects that the library itself declares. A call on one of them is this driver's. */
  classes?: RegExp;
  /** Headers, modules or names, of which a file must hold one for any other call to count. Default: its classes. */
  signs?: RegExp;
  /** What a file must hold in any case, where other libraries have classes of the same names. */
  header?: RegExp;
  /** Signs of another library with the same names. */
  unless?: RegExp;
  /** Set where it takes the calls that none of the library's other drivers does. */
  isFallback?: true;
  /** Set for a module's high-power kind, which code selects by a call, or by an argument of the constructor. */
  variant?: { call: string; constructorArgument: number };
  /** Set where its scales hold in one band only. */
  bandMHz?: RangeMHz;
  /** Every one counts. */
  setters: Record<Place, Scale>;
  /**
   * Set for calls that write any register or option: the argument that names it, and how that is written for the power.
   * Such a write replaces no other driver's default: a library may undo it, and an option may hold for one role only.
   */
  selector?: { argument: number; pattern: RegExp };
  /** The types whose members are meant, where a member's name says too little. */
  structs?: RegExp;
  /** What it sends where no call sets a power. */
  defaultDbm?: number;
  /** Set for a stack above the chip's driver. It applies its own power, whatever the chip was given. */
  isStack?: true;
  /** Calls that start the radio, and so make the default count. */
  starts?: Place[];
  /** Where code states the frequency, in MHz, kHz or Hz. */
  frequencies?: Place[];
  /** Why one of the SDK's named levels may not give what its name says. */
  levelDoubt?: string;
}

export interface ParsedPlace {
  kind: 'call' | 'member' | 'constant';
  object?: string;
  name: string;
  /** From 1, from the end where it is negative, or a keyword. */
  argument: number | string;
}

export function parsePlace(place: Place): ParsedPlace {
  const [, owner, member] = /^(\w+)?\.(\w+)$/.exec(place) ?? [];
  if (member) return { kind: 'member', object: owner, name: member, argument: 1 };
  const [, object, name, argument = ''] = /^(?:(\w+)\.)?(\w+)\((.*)\)$/.exec(place) ?? [];
  if (!name) return { kind: 'constant', name: place, argument: 1 };
  return { kind: 'call', object, name, argument: /^-?\d/.test(argument) ? Number(argument) : argument };
}

/** The same scale for each of some places, with blanks between them. */
export const settersWith = (scale: Scale, places: string): Record<Place, Scale> =>
  Object.fromEntries(places.split(' ').map((place) => [place, scale]));
