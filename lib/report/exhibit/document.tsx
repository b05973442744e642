import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import { plain } from '../escape';
import plotStyles from '../plots/plots.css';
import theme from '../theme.css';
import styles from './exhibit.css';

export type Paper = 'letter' | 'a4';

const LONGEST_MARGIN_TEXT = 120;

/** Users' text as a CSS string, which nothing in it can end. */
const cssString = (text: string): string =>
  `"${[...plain(text)]
    .slice(0, LONGEST_MARGIN_TEXT)
    .map((mark) => (/[\w ,.:-]/.test(mark) ? mark : `\\${mark.codePointAt(0)?.toString(16)} `))
    .join('')}"`;

interface Layout {
  title: string;
  /** What is printed in the margin of every page, by the names that CSS gives those places. */
  margins?: Record<string, string>;
  paper?: Paper;
}

/** One file that loads nothing and runs nothing. */
export function documentHtml(body: JSX.Element, { title, margins = {}, paper }: Layout): string {
  const boxes = Object.entries(margins).map(([box, text]) => `@${box} { content: ${cssString(text)}; }`);
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    render(<title>{plain(title)}</title>),
    `<style>${theme}${styles}${plotStyles}@page { ${paper ? `size: ${paper}; ` : ''}${boxes.join(' ')} }</style></head>`,
    render(
      <body>
        <main>{body}</main>
      </body>,
    ),
    '</html>\n',
  ].join('\n');
}
