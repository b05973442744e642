import { quoted } from '../parse/input-error';
import type { Place, Table } from './table';

/** One chip of a file that may describe several. */
export interface Device {
  /** What `device` may call it; the first is the one to show. */
  names: [string, ...string[]];
  line: Place;
}

const plainName = (name: string): string => name.toLowerCase().replace(/^&|[:/]$/g, '');

/**
 * The devices that this radio reads: the one that it names, or all of them. `rivals` are those that have powers in one
 * of its bands; they may transmit together, so they cannot share a radio.
 */
export function chosenDevices<Kind extends Device>(devices: Kind[], rivals: Kind[], table: Table): Kind[] {
  const { device: wanted } = table.options;
  const [, second] = rivals;
  if (wanted === undefined) {
    if (!second) return devices;
    const transmitters = devices.map(({ names: [name] }) => ({ name, options: { device: name } }));
    throw table.stopForSeveral(
      second.line,
      'two devices in this file share a band, and may transmit together',
      'device',
      transmitters,
    );
  }
  const named = devices.find(({ names }) => names.some((name) => plainName(name) === plainName(wanted)));
  if (named) return [named];
  const choices = devices.map(({ names }) => names[0]);
  throw table.stopFor(1, `this file has no device ${quoted(wanted)} with a power`, { option: 'device', choices });
}
