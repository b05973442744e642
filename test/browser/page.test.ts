import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launch } from '../support/browser';
import { checked, serve } from '../support/cli';
import { folderWith, ROOT, read } from '../support/folders';
import { setOf } from '../support/sets';

let [browser, url, page, requests, faults] = [];
beforeAll(async () => {
  [browser, { url }] = await Promise.all([launch(), serve()]);
});
afterAll(() => browser?.close());
beforeEach(async () => {
  [page, requests, faults] = [await browser.newPage(), [], []];
  page.setDefaultTimeout(20_000);
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(url);
});
afterEach(async () => {
  expect([faults, requests.filter((address) => address.startsWith('http'))]).toEqual([[], [`${url}/`]]);
  await page.close();
});

const banner = () => expect.poll(() => page.getByRole('status').innerText(), { timeout: 20_000 });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const power = () => page.getByLabel('Power, row 2 of radio 2g4');

async function download(button) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(button)]);
  const path = join(folderWith(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test('the example, a raise, a pasted table and a download that the CLI judges the same', async () => {
  await press('Outdoor access point');
  await banner().toMatch(/Pass.*0\.34 dB/s);
  const plots = () => page.locator('.plot > svg').evaluateAll((all) => all.map((svg) => svg.innerHTML));
  const before = await plots();

  await power().fill('28');
  await banner().toContain('Fail');
  expect((await plots()).map((plot, index) => plot === before[index])).toEqual([false, false]);
  expect((await checked(ROOT, await download('Download the set'))).status).toBe(1);

  await page.getByText('Paste rows from a spreadsheet').click();
  await page
    .getByLabel('Rows, with their header')
    .fill('Frequency (MHz)\tMode\tPower (dBm)\n2412\tb\t20,5\n2437\tg\t22\n');
  await page.getByLabel('What the pasted rows replace').selectOption({ label: 'Replace the rows of 2g4' });
  await press('Use these rows');
  await banner().toContain('Pass');

  const set = await download('Download the set');
  const [{ marginDb, radios }] = (await checked(ROOT, set)).verdict.evaluations;
  // 22 + 16 and 27.7 + 17 dBm at 65 cm.
  expect([radios[0].rowCount, marginDb]).toEqual([
    2,
    expect.closeTo(-10 * Math.log10((10 ** 3.8 + 10 ** 4.47) / (4 * Math.PI * 65 ** 2)), 9),
  ]);
  await banner().toContain(`${(Math.floor(marginDb * 100) / 100).toFixed(2)} dB`);
  expect(read(await download('Download the exhibit'))).toContain(createHash('sha256').update(read(set)).digest('hex'));
});

test('pasted rows that leave something open get a question beside them', async () => {
  await page.getByText('Paste rows from a spreadsheet').click();
  await page.getByLabel('Rows, with their header').fill('Channel\tCCK\tOFDM\n6\t72\t68\n');
  await press('Use these rows');
  const question = page.getByRole('group', { name: 'The unit of the powers' });
  await question.getByRole('button', { name: 'quarter-db' }).click();
  await expect.poll(() => page.getByLabel(/^Power, row 1 of/).inputValue()).toBe('18');
});

test('an unread band is named until it is declared unused, and an approval holds until it is removed', async () => {
  const table = { path: 't.csv', bandMHz: [2400, 2500] };
  const bands = [{ radio: 'a', bandMHz: [2400, 2500], maxPowerDbm: 19, maxGainDbi: 3 }];
  const files = {
    'a.mpe.json': setOf([{ id: 'a', gainDbi: 3, table }], {
      approved: { reference: 'Grant 7', separationCm: 20, bands },
    }),
    't.csv': 'Frequency (MHz),Power (dBm)\n2437,20\n5180,23\n',
  };
  const folder = folderWith(files);
  await page.locator('#files').setInputFiles(Object.keys(files).map((name) => join(folder, name)));
  const text = () => expect.poll(() => page.locator('main').innerText());
  await text().toMatch(/1\.00 dB over the 19 dBm[\s\S]*no radio reads the entry at 5180/);
  await page.getByText('Population, method, unused bands and groups').click();
  await text().toContain('Approved at 20 cm or more: Grant 7');
  await page.getByLabel('Unused bands (MHz)').fill('5150-5895');
  await text().not.toContain('no radio reads');
  await press('Remove the approval');
  await banner().toContain('Pass');
});

test('a problem shows beside its field and clears the verdict', async () => {
  await power().fill('high');
  await banner().toContain('No verdict');
  expect(await page.locator(`#${await power().getAttribute('aria-describedby')}`).innerText()).toContain(
    'must be a number',
  );
  expect(await page.locator('.plot').count()).toBe(0);
});

test.each([
  ['tri-band-mimo.mpe.json', 'power/tri-band.csv'],
  ['tables/xlsx.mpe.json', 'tables/lab.xlsx'],
  ['tables/mt76.mpe.json', 'tables/mt76.dts'],
])('%s opens with its table, and not without', async (...names) => {
  const files = names.map((name) => join(ROOT, 'examples', name));
  await page.locator('#files').setInputFiles(files[0]);
  await banner().toContain('No verdict');
  await page.locator('#files').setInputFiles(files);
  const margins = (await checked(ROOT, files[0])).verdict.evaluations.map(({ marginDb }) => marginDb);
  await banner().toContain(`margin ${(Math.floor(Math.min(...margins) * 100) / 100).toFixed(2)} dB`);
});

test('a dropped set opens, and its text stays text in the page and the exhibit', async () => {
  const markup = '</title></script><img src=x onerror=alert(1)>';
  const text = read('examples/wearable.mpe.json').replace(/Bluetooth wearable|\bble\b|LE 1M/g, markup);
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'a.mpe.json'));
    return transfer;
  }, text);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await banner().toContain('exempt');
  expect([await page.locator('img').count(), await page.getByLabel('Name').inputValue()]).toEqual([0, markup]);
  await page.goto(`file://${await download('Download the exhibit')}`);
  expect([await page.locator('img').count(), await page.locator('h1').innerText()]).toEqual([0, markup]);
});

test('works by keyboard, and fits a phone', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  const focused = () => page.evaluate(() => document.activeElement.id);
  for (let steps = 0; steps < 20 && (await focused()) !== 'field-separationCm'; steps++)
    await page.keyboard.press('Tab');
  await page.keyboard.type('50');
  await banner().toContain('Fail');
  await page.locator('#add-row-0').press('Enter');
  await expect.poll(focused).toBe('field-radios-0-measurements-6-frequencyMHz');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test('has a strict content security policy', async () => {
  const policy = (await fetch(url)).headers.get('content-security-policy');
  expect([policy.startsWith("default-src 'none'"), /unsafe|\*|https?:/.test(policy)]).toEqual([true, false]);
});
