import type { JSX } from 'preact';
import { InputError, messageOf, problemText } from '../parse/input-error';

export const messagesOf = (error: unknown): string[] =>
  error instanceof InputError ? error.problems.map(problemText) : [messageOf(error)];

export const Refusals = ({ messages }: { messages: string[] }): JSX.Element => (
  <div role="alert">
    {messages.map((message) => (
      <span key={message} class="problem">
        ⚠ {message}
      </span>
    ))}
  </div>
);
