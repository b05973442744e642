import { baseName } from '../../contract/file-name';

/** The little that must be known of a language to find its statements. */
export interface Language {
  /** Whether statements end at `;` and nest by braces, or end with the line and nest by indentation. */
  layout: 'braces' | 'lines';
  /** Matches a string or a comment. Strings come first, so that a comment mark inside one is left alone. */
  stringOrComment: RegExp;
  /** Set for keys and values, as opposed to a program. */
  isData?: true;
  /** Set where a statement goes on for as long as a bracket is open. */
  continuesInBrackets?: true;
  /** Set where a comma ends a statement, as in JSON. */
  endsAtComma?: true;
  /** Set where an indented line only continues its key, however far it is indented. */
  isFlat?: true;
  /** Set for a table whose first line names its columns. */
  hasColumns?: true;
}

export const DOUBLE_QUOTED = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"`;
/** Short, since an apostrophe in text or a lifetime in Rust opens no string. */
export const SINGLE_QUOTED = String.raw`(?<![\w&<])'(?:[^'\\\n]|\\.){0,200}'`;

const findAny = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'gm');
const withComments = (...comments: string[]): RegExp => findAny(DOUBLE_QUOTED, SINGLE_QUOTED, ...comments);

/** C++ takes what stands in `R"(…)"` as it is, so the `/*` of an embedded page opens no comment. */
const RAW_STRING = String.raw`\bR"(?<end>\w*)\([^]*?(?:\)\k<end>"|(?![^]))`;
const SLASHES = withComments(RAW_STRING, '//.*', String.raw`/\*[^]*?(?:\*/|(?![^]))`);
const HASH = withComments(String.raw`(?<!\S)#.*`, String.raw`^[ \t]*//.*`, '<!--[^]*?(?:-->|(?![^]))');

const C: Language = { layout: 'braces', stringOrComment: SLASHES };
const JSON_LIKE: Language = { ...C, isData: true, endsAtComma: true };
const KEYS_AND_VALUES: Language = { layout: 'lines', stringOrComment: HASH, isData: true };
const INI: Language = { ...KEYS_AND_VALUES, isFlat: true, stringOrComment: withComments(String.raw`(?<!\S)[#;].*`) };
const PYTHON: Language = {
  layout: 'lines',
  // Text in three quotes is prose, so it goes with the comments.
  stringOrComment: findAny('"""[^]*?"""', "'''[^]*?'''", DOUBLE_QUOTED, SINGLE_QUOTED, '#.*'),
  continuesInBrackets: true,
};

const BY_ENDING: [RegExp, Language][] = [
  [/\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|ino|pde|inl|tpp|rs|go|java|kt|swift|cs|zig|nut|[cm]?js|ts|syscfg|patch|diff)$/, C],
  [/\.(?:dts[io]?|overlay|keymap)$/, { ...C, isData: true }],
  [/\.json[c5]?$/, JSON_LIKE],
  [/\.py$/, PYTHON],
  [/\.(?:lua|be)$/, { ...PYTHON, stringOrComment: withComments('--.*', String.raw`(?<!\S)#\s.*`) }],
  [/\.(?:ini|cfg)$/, INI],
  [/\.[ct]sv$/, { ...KEYS_AND_VALUES, hasColumns: true }],
  [/(?:\.(?:cmake|toml|gni?|bazel|bzl)|cmakelists\.txt)$/, { ...KEYS_AND_VALUES, continuesInBrackets: true }],
];

export const hasSourceEnding = (path: string): boolean => BY_ENDING.some(([ending]) => ending.test(path.toLowerCase()));

/** A file's ending decides. Without a known one, as for a template or a `.conf`, its text does. */
export function findLanguage(path: string, text: string): Language {
  const name = baseName(path).toLowerCase();
  for (const [ending, language] of BY_ENDING) if (ending.test(name)) return language;
  if (/^#[ \t]*(?:define \w+|include ["<])/m.test(text)) return C;
  return /^\s*\{\s*(?:"|\/[/*])/.test(text) ? JSON_LIKE : KEYS_AND_VALUES;
}

const blank = (text: string): string => text.replace(/.+/g, (line) => ' '.repeat(line.length));

/** What a patch leaves behind: its context and its added lines. */
const applyPatch = (text: string): string => text.replace(/^(?:\+\+\+ .*|[ +]|.+)/gm, blank);

/** The text with blanks in place of its comments, so that everything else keeps its position. */
export function blankComments(path: string, text: string, language: Language): string {
  let code = /\.(?:patch|diff)$/.test(path) ? applyPatch(text) : text;
  // Kconfig reads this comment as a setting.
  if (language.isData)
    code = code.replace(/^# (CONFIG_\w+) is not set/gm, (line, name) => `${name}=n`.padEnd(line.length));
  return code.replace(language.stringOrComment, (match) =>
    /^(?:R?"(?!"")|'(?!''))/.test(match) ? match : blank(match),
  );
}
