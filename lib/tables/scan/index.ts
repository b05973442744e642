import type { Candidate } from '../../contract/candidate';
import type { TableFormat } from '../../contract/table';
import { decodeText } from '../../parse/decode';
import { findSetters } from '../../vocabulary/calls';
import { mayDriveRadio } from '../../vocabulary/own-drivers';
import { mayCallLibrary, mayHoldPower } from '../../vocabulary/prefilter';
import { SETTINGS } from '../../vocabulary/settings/index';
import { findCandidates } from './file';
import { CALLED, followCalls } from './follow';
import { type Lead, toCandidate } from './lead';
import { type Folder, isCFile, isProgram, Project } from './project';
import { sortCandidates } from './rank';
import { dropRepeats, locate } from './repeats';
import { findAsideByContent, isLibraryFile } from './standing';
import { listHandovers } from './trace/handovers';
import { traceCall } from './trace/library-calls';
import { traceHandovers } from './trace/own-drivers';
import { Tracer } from './trace/tracer';

/** Following reads a file several times with its headers, so only so many are followed, and examples only where the product calls nothing. */
const MOST_FOLLOWED = 40;
const MOST_HANDOVERS_IN_FILE = 100;

/** A program's source that may set a power. */
interface SourceFile {
  path: string;
  aside: Candidate['aside'];
}

const getFormat = (path: string): TableFormat => (isCFile(path) ? 'c' : 'text');

/** The product's own, or the others where it has none. */
function preferOwn(files: SourceFile[]): SourceFile[] {
  const own = files.filter(({ aside }) => !aside);
  return own.length > 0 ? own : files;
}

/** A generated sdkconfig lists the default of every radio, whether or not the product uses it. */
function markGenerated(lead: Lead): Lead {
  if (!/(?:^|\/)sdkconfig(?!\.defaults)[^/]*$/.test(lead.file)) return lead;
  const isDefault = SETTINGS.some(({ id, powers }) => id === lead.setting && powers[0]?.byDefault === lead.maxDbm);
  return isDefault ? { ...lead, kind: 'default' } : lead;
}

/** Repositories hold whole compilers, whose files have no ending to tell them by. */
const isExecutable = (bytes: Uint8Array): boolean =>
  /^(?:.ELF|MZ\x90|!<ar)/.test(String.fromCharCode(...bytes.subarray(0, 4)));

interface FirstReading {
  leads: Lead[];
  /** The files that may call a radio library, and those that may drive a chip themselves. */
  callers: SourceFile[];
  drivers: SourceFile[];
}

/** Reads a file alone, and adds what it shows. */
async function readFile(path: string, bytes: Uint8Array, project: Project, reading: FirstReading): Promise<void> {
  if (isExecutable(bytes)) return;
  const text = decodeText(bytes);
  const mayDrive = isProgram(path) && mayDriveRadio(text);
  // A workbook is packed, so its words do not show.
  const mayHold = path.endsWith('.xlsx') || mayHoldPower(path, text);
  if (!mayDrive && !mayHold) return;
  const aside = findAsideByContent(path, text) ?? project.findAside(path);
  if (mayDrive) reading.drivers.push({ path, aside });
  // A known library's code handles every power, so only its headers can tell which one holds.
  if (!mayHold || (isLibraryFile(path) && !path.endsWith('.h'))) return;
  const found = await findCandidates({ file: path, bytes });
  reading.leads.push(...found.map((lead) => ({ ...markGenerated(lead), aside })));
  if (isProgram(path) && aside !== 'vendored' && mayCallLibrary(text)) reading.callers.push({ path, aside });
}

/** The leads, with those of the files that call a library read again together with the files that they need. */
async function followLibraries({ leads, callers }: FirstReading, project: Project, tracer: Tracer): Promise<Lead[]> {
  const followed = new Map<string, Lead[]>();
  for (const { path, aside } of preferOwn(callers).slice(0, MOST_FOLLOWED)) {
    const found = await followCalls(path, getFormat(path), project);
    const placed = found.map((lead) => ({ ...lead, aside: aside ?? project.findAside(lead.call?.file ?? lead.file) }));
    const traced = placed.map((lead) => traceCall(lead, leads, tracer));
    if (traced.length > 0) followed.set(path, traced);
  }
  const others = leads.filter(({ file, setting = '' }) => !CALLED.includes(setting) || !followed.has(file));
  return [...[...followed.values()].flat(), ...others];
}

/** What the code hands to drivers that no reader knows. `leads` are those that the readers found. */
function followOwnDrivers(drivers: SourceFile[], leads: Lead[], project: Project, tracer: Tracer): Lead[] {
  const read = new Set(leads.filter(({ kind }) => kind === 'setting').map(({ call, file }) => call?.file ?? file));
  const hasOwnLead = leads.some(({ aside }) => !aside);
  const files = hasOwnLead ? drivers.filter(({ aside }) => !aside) : preferOwn(drivers);
  const asides = new Map(files.map(({ path, aside }) => [path, aside]));
  const handovers = files
    .flatMap(({ path }) => listHandovers(path, project).slice(0, MOST_HANDOVERS_IN_FILE))
    // What a reader has read in a file, a library's call or an SDK's step, is not traced again.
    .filter(({ name, isStep, source }) => !read.has(source.file) || (findSetters(name).length === 0 && !isStep));
  return traceHandovers(handovers, tracer, project).map((lead) => {
    // A set can read a figure in dBm by its name, where the readers have found one on that line.
    const named = leads.find((other) => other.kind === 'name' && locate(other) === locate(lead));
    const isReadable = lead.maxDbm !== null && lead.maxDbm === named?.figure;
    const { key, needs } = isReadable ? named : {};
    const format = named?.format ?? getFormat(lead.file);
    return { ...lead, format, key, needs, aside: asides.get(lead.call?.file ?? lead.file) };
  });
}

/** The places in a folder that set a transmit power, best first. */
export async function scanFolder(folder: Folder): Promise<Candidate[]> {
  const project = new Project(folder);
  const tracer = new Tracer(project);
  const reading: FirstReading = { leads: [], callers: [], drivers: [] };
  for (const path of folder.paths) await readFile(path, folder.read(path), project, reading);
  const read = await followLibraries(reading, project, tracer);
  const traced = followOwnDrivers(reading.drivers, read, project, tracer);
  const leads = [...read, ...traced].map((lead) => ({
    ...lead,
    program: project.findProgram(lead.call?.file ?? lead.file),
  }));
  return dropRepeats(sortCandidates(leads)).map(toCandidate);
}
