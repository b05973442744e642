import { type Command, Option } from 'commander';
import { lazily } from '../lazily';
import { workspaceOption } from '../options';

/** Collects a repeated flag, one value a line. */
const collectLines = (value: string, earlier?: string): string =>
  earlier === undefined ? value : `${earlier}\n${value}`;

const EXAMPLES = `Examples:
  mpe-gate init
  mpe-gate init prj.conf --gain 2 --separation 5mm --amplifier-gain 0
  mpe-gate init --frequency 902-928 --power 22 --gain 3 --separation 20`;

function addUsualFlags(init: Command): void {
  init
    .optionsGroup('Most people need only:')
    .option('--gain <dBi>', 'antenna gain, or one for each band: 2g4=3,5g=5')
    .option('--separation <cm>', 'least distance to a person: 20, 5mm or 8in')
    .option('--amplifier-gain <dB>', 'after the chip: 0 for none, or lora=10,wifi=0')
    .option('--frequency <MHz>', 'where the file has none: 915, 902-928 or B12')
    .option('--rules <ids>', 'markets, such as fcc,ised,eu (default: fcc)')
    .option('--workflow', 'also write .github/workflows/mpe-gate.yml');
}

function addRadioFlags(init: Command): void {
  init
    .optionsGroup('The radio:')
    .option('--power <dBm>', 'conducted power, in place of a file: 20 or 100mW')
    .option('--hardware-max <dBm>', 'the most that the hardware can give')
    .option('--chains <count>', 'number of transmit chains')
    .option('--power-per-chain <answer>', "yes if a power is each chain's, no if their total")
    .option('--bands <ids>', 'only these of sub1g, 2g4, 5g, 6g and mmwave')
    .option('--power-rules <ids>', 'transmit-power rules, such as fcc-15.247')
    .addOption(new Option('--fcc-exclusion <id>', "the FCC's older procedure under 20 cm").choices(['kdb-447498-v06']));
}

function addFileFlags(init: Command): void {
  init
    .optionsGroup('Any file:')
    .option('--format <format>', "the file's format (default: recognised)")
    .option('--unit <unit>', 'dbm, half-db, quarter-db, tenth-db or mw')
    .option('--ignore <names>', 'unread parts that cannot raise the power', collectLines)
    .option('--watch <glob>', 'unreadable files that set the power; repeatable', collectLines)
    .addOption(workspaceOption())
    .optionsGroup('Source and build files:')
    .option('--key <key>', 'what to read: NAME, a.*.b or NAME(3)')
    .option('--setting <id>', 'only this well-known setting (default: all)')
    .option('--with <file>', 'a further file of the build; repeatable', collectLines)
    .option('--defines <pair>', 'a macro, as NAME=VALUE or NAME=null; repeatable', collectLines)
    .option('--env <name>', 'PlatformIO environment (default: the highest)')
    .optionsGroup('Spreadsheets:')
    .option('--sheet <name>', "the workbook's sheet")
    .option('--where <pair>', 'only the rows with HEADER=VALUE; repeatable', collectLines)
    .option(
      '--columns <pair>',
      'a column, as power=HEADER; also frequency, gain, mode, loss, duty, tolerance, ignore; repeatable',
      collectLines,
    )
    .optionsGroup('Vendor tables:')
    .option('--table-device <name>', 'only this device of the file (default: all)')
    .option('--region <code>', 'the country or domain (regdb, mt76)')
    .option('--power-is <kind>', 'eirp or conducted (regdb)')
    .option('--channels <list>', 'enabled channels, such as 1-11,36-64 (mt76)')
    .option('--max-width <MHz>', 'the widest channel that it can send (mt76)')
    .option('--cell-bits <bits>', '32 for a driver from before September 2025, else 8 (mt76)');
}

function addOutputFlags(init: Command): void {
  init
    .optionsGroup('What is written:')
    .option('--device <name>', "the device's name (default: from the file's)")
    .option('--output <file>', 'the set to write (default: NAME.mpe.json)')
    .option('--no-approve', "do not record today's figures as provisional")
    .option('--action <uses>', "the workflow's Action, as OWNER/REPO@REF");
}

export function declareInit(program: Command): void {
  const init = program
    .command('init')
    .summary('write a first set, from the file that sets the power')
    .description(`Write a first set, from the file that sets the power. It asks for what it lacks.\n\n${EXAMPLES}`)
    .argument('[file]', 'a power table, or a source or build file (default: what scan finds)')
    .action(lazily(() => import('./command'), 'init'));
  addUsualFlags(init);
  addRadioFlags(init);
  addFileFlags(init);
  addOutputFlags(init);
  init.optionsGroup('Help:').helpOption(true);
}
