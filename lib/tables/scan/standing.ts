import type { Candidate } from '../../contract/candidate';

const inFolder = (names: string): RegExp => new RegExp(`(?:^|/)(?:${names.trim().split(/\s+/).join('|')})/`, 'i');

const VENDORED = inFolder(String.raw`third[-_]?party 3rd[-_]?party externals? deps vendor(?:ed)? libraries middlewares
  managed_components node_modules \.pio \.piolibdeps site-packages [\w.-]*sdk(?:[-_\d][\w.-]*)? softdevice esp-idf mbed-os
  cmsis emlib rail_lib \w+_hal_driver`);
const TEST = /(?:^|\/)(?:(?:[\w-]+[-_ ])?test(?:s|ing)?(?:[-_ ][\w-]+)?|mocks?)\/|(?:^|\/)test_[^/]*$|_test\.\w+$/i;
const EXAMPLE = inFolder(
  'examples? samples? demos? docs? tools? scripts extras contrib old(?:[-_]\\w+)? \\w+[-_]old backups? archived? deprecated legacy',
);

/**
 * A folder with one of these is a library that was copied in, unless it is the repository itself. PlatformIO's
 * library.json does not count, since products give one to their own modules too.
 */
const LIBRARY_MARKER = /^(.+\/)(?:library\.properties|keywords\.txt)$/;

/** So is a folder with a licence of its own, unless it is one of the repository's main parts. */
const LICENCE =
  /^(.+\/(?!(?:firmware|software|src|source|code|app|main)\/[^/]+$)[^/]+\/)(?:licen[cs]e|copying)(?:\.txt|\.md)?$/i;

/** Makes a test that tells, by its path, the code that a product seldom ships or did not write. */
export function makeAsideTest(paths: string[]): (path: string) => Candidate['aside'] {
  const libraries = new Set(paths.flatMap((path) => (LIBRARY_MARKER.exec(path) ?? LICENCE.exec(path))?.[1] ?? []));
  const isInLibrary = (path: string): boolean =>
    [...path.matchAll(/\//g)].some(({ index }) => libraries.has(path.slice(0, index + 1)));
  return (path) => {
    if (VENDORED.test(path) || isInLibrary(path)) return 'vendored';
    if (TEST.test(path)) return 'test';
    return EXAMPLE.test(path) ? 'example' : undefined;
  };
}

/** The files of the libraries that the vocabulary knows, which projects also copy in among their own. */
const LIBRARY_FILE =
  /(?:^|\/)(?:RH_?[A-Z]\w+|RFM69(?:_ATC|_OTA)?|RF24|ELECHOUSE_\w+|lmic(?:_\w+)?|oslmic|LoRaMac\w*|LmHandler|Lmhp\w+|Region[A-Z]{2}\d{3}|RegionCommon|sx12[67]\w(?:-board)?|adafruit_rfm\w+)\.(?:[ch]|cpp|py)$/;

export const isLibraryFile = (path: string): boolean => LIBRARY_FILE.test(path);

/** A program for a board cannot import these. */
const ON_A_COMPUTER = /^(?:import|from) (?:argparse|serial|subprocess|tkinter|usb|construct|bleak|numpy|pytest)\b/m;

/** Tells a radio library's own source, a build's generated header, and a tool that runs on a computer. */
export function findAsideByContent(path: string, text: string): Candidate['aside'] {
  const isLibrary = isLibraryFile(path) || /\bLoRaClass::|\bstruct Radio_s Radio\b *=/.test(text);
  if (isLibrary || /(?:^|\/)(?:sdk_?config|autoconf)\.h$/.test(path)) return 'vendored';
  return path.endsWith('.py') && ON_A_COMPUTER.test(text) ? 'example' : undefined;
}
