export const MIB = 2 ** 20;

/** The hard limits of every interface. `docs/reference.md` lists the main ones, and points here for the rest. */
export const LIMITS = {
  rows: 1_000_000,
  fileBytes: 128 * MIB,
  /** In a workbook's used range. */
  workbookCells: 20_000_000,
  radios: 64,
  groups: 1024,
  /** In JSON, devicetree or an NXP file. */
  nesting: 32,
  requestBytes: 4 * MIB,
  unpackedRequestBytes: 32 * MIB,
  /** Leaves room for headers under Lambda's 6 MB. */
  responseBytes: 5_900_000,
  /** With `detail=rows`, over all rule sets. `detail=summary` has no such limit. */
  responseRows: 200_000,
  exhibitRows: 100_000,
  findings: 1000,
  changedRows: 1000,
  /** Bad input reports this many, and is refused all the same. */
  problems: 100,
  /** Past this many in a file, one digest stands for the rest, so a change to them still needs a reviewer. */
  unreadParts: 5000,
  /** Of C with its includes, over all environments. */
  sourceTokens: 2_000_000,
  /** Of macros, #if, includes, brackets or YAML. */
  sourceNesting: 100,
  /** Tokens that one macro expands to. */
  expandedTokens: 100_000,
  /** Combinations of open #if conditions that one value may depend on. */
  builds: 4096,
  /** Tokens that the evaluation of one translation unit may expand and test, over all its builds. */
  sourceSteps: 5_000_000,
  /** Of a Kconfig, PlatformIO or text file. */
  sourceLines: 500_000,
  /** Mentions of a power in a text file. */
  textMentions: 100_000,
  /** With blanks and line ends. */
  yamlTokens: 500_000,
  /** Values in JSON or YAML, with aliases resolved. */
  treeValues: 1_000_000,
  /** A changed file over this is not searched for a power, and needs a reviewer. */
  changedFileBytes: 16 * MIB,
  /** Of one radio. One glob may match a tenth of this. */
  watchedFiles: 10_000,
} as const;
