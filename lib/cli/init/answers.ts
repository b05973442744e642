import { createInterface, type Interface } from 'node:readline';
import { InputError } from '../../parse/input-error';
import { plain } from '../../report/escape';
import type { TableError } from '../../tables/remedy';
import { FACTS, type Fact, factFor, flagValue, formatFlag, parseNumberAnswer } from './flags';

/** Facts about the device, from the flags or from the person at the terminal. None is ever made up. */
export class Answers {
  readonly given: Partial<Record<Fact, string>>;
  private terminal: Interface | undefined;
  private lines: AsyncIterator<string> | undefined;

  constructor(
    flags: Partial<Record<Fact, string>>,
    readonly canAsk: boolean = process.stdin.isTTY === true,
  ) {
    this.given = { ...flags };
  }

  /** Where nobody can be asked, names all the missing flags at once. */
  require(facts: Fact[]): void {
    const missing = facts.filter((fact) => this.given[fact] === undefined);
    if (missing.length === 0 || this.canAsk) return;
    throw new InputError(missing.map((fact) => ({ message: `give ${formatFlag(fact)}: the ${FACTS[fact]}` })));
  }

  async text(fact: Fact, about = ''): Promise<string> {
    this.require([fact]);
    return this.given[fact] || this.ask(`The ${FACTS[fact]}${about}: `);
  }

  async number(fact: Fact): Promise<number> {
    return parseNumberAnswer(await this.text(fact), fact);
  }

  /** Asks for what a table lacked, and keeps the answer. False where nobody can be asked. */
  async supply({ lacks: [lack] }: TableError): Promise<boolean> {
    if (!lack || !this.canAsk) return false;
    const fact = factFor(lack);
    const choices = (lack.choices ?? []).map((choice) => flagValue(choice, fact));
    const menu = choices
      .map((choice, index) => `  ${String.fromCharCode(97 + index)}) ${plain(choice)}\n`)
      .slice(0, 26);
    process.stderr.write(`${plain(lack.cause)}.\n${menu.join('')}`);
    const answer = await this.ask(menu.length > 0 ? 'Which? ' : `The ${FACTS[fact]}: `);
    const value = (/^[a-z]$/.test(answer) && choices[answer.charCodeAt(0) - 97]) || answer;
    const earlier = fact === 'columns' ? this.given.columns : undefined;
    this.given[fact] = earlier ? `${earlier}\n${value}` : value;
    return true;
  }

  /** The index of one of some numbered choices. */
  async choice(choices: string[]): Promise<number> {
    process.stderr.write(
      choices.map((choice, index) => `${String(index + 1).padStart(3)}) ${plain(choice)}\n`).join(''),
    );
    for (;;) {
      const index = Number(await this.ask('Which? ')) - 1;
      if (choices[index] !== undefined) return index;
    }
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
    return value.trim() || this.ask(prompt);
  }
}
