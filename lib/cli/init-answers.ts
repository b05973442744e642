import { createInterface, type Interface } from 'node:readline/promises';
import { InputError, quoted } from '../parse/input-error';

const QUESTIONS = {
  gain: 'antenna gain in dBi',
  separation: 'least distance between an antenna and a person, in cm',
  region: 'country or domain, such as US',
  powerIs: "sense of the table's figures, eirp or conducted",
  channels: 'enabled channels, such as 1-11,36-64',
  chains: 'number of transmit chains',
  powerPerChain: 'power being that of each chain (yes) or their total (no)',
  hardwareMax: 'most that the hardware can give, in dBm',
  frequency: 'frequency in MHz',
  power: 'conducted power in dBm',
};

export type Question = keyof typeof QUESTIONS;

const flagOf = (question: Question): string =>
  `--${question.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function numberOf(text: string, question: Question): number {
  if (/^[+-]?\d+(?:\.\d+)?$/.test(text.trim())) return Number(text);
  throw new InputError(`${flagOf(question)} must be a number with a decimal point, not ${quoted(text)}`);
}

/** Facts about the device, from the flags or from the person at the terminal. None is ever made up. */
export class Answers {
  private terminal: Interface | undefined;
  private lines: AsyncIterator<string> | undefined;

  constructor(private readonly given: Partial<Record<Question, string>>) {}

  /** Where nobody can be asked, names all the missing flags at once. */
  require(questions: Question[]): void {
    const missing = questions.filter((question) => this.given[question] === undefined);
    if (missing.length === 0 || process.stdin.isTTY) return;
    throw new InputError(
      missing.map((question) => ({ message: `give ${flagOf(question)}: the ${QUESTIONS[question]}` })),
    );
  }

  async text(question: Question, about = ''): Promise<string> {
    this.require([question]);
    let answer = this.given[question];
    while (!answer) answer = await this.ask(`The ${QUESTIONS[question]}${about}: `);
    return answer;
  }

  async number(question: Question): Promise<number> {
    return numberOf(await this.text(question), question);
  }

  close(): void {
    this.terminal?.close();
  }

  private async ask(prompt: string): Promise<string> {
    this.terminal ??= createInterface({ input: process.stdin, output: process.stderr });
    // Unlike question(), this keeps answers that were typed or pasted ahead.
    this.lines ??= this.terminal[Symbol.asyncIterator]();
    this.terminal.setPrompt(prompt);
    this.terminal.prompt();
    const { done, value } = await this.lines.next();
    if (done) throw new InputError('no answer was given, and nothing was written');
    return value.trim();
  }
}
