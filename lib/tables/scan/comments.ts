// Strings are matched too, so that a comment's sign inside one starts none. What is never closed runs to its end.
const IN_C_OR_RUST = /"(?:\\.|[^"\\\n])*"?|\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g;
const IN_OTHERS = /"""[\s\S]*?(?:"""|(?![\s\S]))|"(?:\\.|[^"\\\n])*"?|(?:^[ \t]*;|#).*/gm;

/** Blanks keep every offset, and with it every line's number. */
export function blankComments(path: string, text: string): string {
  const pattern = /\.(?:py|ini|conf|toml|ya?ml|mk)$|Kconfig|sdkconfig|Makefile/.test(path) ? IN_OTHERS : IN_C_OR_RUST;
  return text.replace(pattern, (found) => (/^"(?!"")/.test(found) ? found : found.replace(/[^\n]/g, ' ')));
}
