import { expect, test } from 'vitest';
import { serve } from '../support/cli';
import { radio, setOf } from '../support/sets';

const [GOOD, LOUD] = [setOf(), setOf([radio('a', 2437, 38)])];

test('gives 50 clients 10,000 right answers', async () => {
  const server = await serve();
  const kinds = [
    [GOOD, '200 pass'],
    [LOUD, '200 fail'],
    [{ ...GOOD, radios: [] }, '422 undefined'],
    [undefined, '400 undefined'],
  ];
  const numbers = Array(10_000).keys();
  const wrong = [];
  const client = async () => {
    for (const number of numbers) {
      const [set, expected] = kinds[number % kinds.length];
      const body = set ? JSON.stringify({ ...set, device: `d${number}` }) : '{"device';
      const response = await fetch(`${server.url}/v1/checks`, { method: 'POST', body });
      const { verdict, device = `d${number}` } = await response.json();
      if (`${response.status} ${verdict}` !== expected || device !== `d${number}`) wrong.push(number);
    }
  };
  await Promise.all(Array.from({ length: 50 }, client));
  expect(wrong).toEqual([]);
});
