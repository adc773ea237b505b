import { readFileSync } from 'node:fs';
import { EXPRESSION, expect, linkTo, test } from './support';

test('a shared link opens the same view, state and step', async ({ app, page, browser }) => {
  await app.open({ grammar: EXPRESSION, input: 'id', view: 'automaton', step: 1 });
  await app.useMethod('SLR(1)');
  await page.locator('.node', { hasText: /^7/ }).click();
  await expect.poll(() => app.saved().selection?.path).toEqual(['T', '*']);
  await app.press('Share');
  const other = await browser.newPage();
  await other.goto(await page.getByLabel('Link', { exact: true }).inputValue());
  await expect(other.getByRole('region', { name: 'Selected state' })).toContainText('State 7');
  await expect(other.getByRole('contentinfo')).toContainText('SLR(1)');
  await other.getByRole('tab', { name: 'Trace' }).click();
  await expect(other.getByLabel('Step', { exact: true })).toHaveValue('1');
  await other.close();
});

test('links written by hand and by Grammophone open', async ({ app, page }) => {
  await page.goto('./#g=E%20->%20E+n%20|%20n&i=n+n&m=lr1&v=table');
  await expect(app.status).toContainText(/^LR\(1\).*input accepted/);
  await expect(page.getByRole('grid')).toBeVisible();
  await page.goto(`./?s=${btoa('S -> a S b .\nS -> .')}`);
  await expect(app.status).toContainText('2 rules');
});

test('Back and reload keep the view and the edits', async ({ app, page }) => {
  await page.goto('./');
  await app.show('Table');
  await app.show('Tokens');
  await app.type('grammar', 'S -> a');
  await page.goBack();
  await expect(page.getByRole('grid')).toBeVisible();
  await expect(app.status).toContainText('1 rule');
  await page.reload();
  await expect(page.getByRole('grid')).toBeVisible();
  await expect(app.status).toContainText('1 rule');
});

test('a link that was cut off gets a message', async ({ app, page }) => {
  await page.goto(linkTo({ grammar: EXPRESSION }).slice(0, -12));
  await expect(page.getByRole('alert').filter({ hasText: 'cut off' })).toBeVisible();
  await expect(app.status).toContainText('12 states');
});

test('the build works under any prefix', async ({ app, page, context }) => {
  await context.route('**/*', (route) => {
    const path = /^\/course\/week-5\/(.*)/.exec(new URL(route.request().url()).pathname)?.[1];
    if (path === undefined) return route.abort();
    return path === ''
      ? route.fulfill({ contentType: 'text/html', body: readFileSync('dist/index.html') })
      : route.fulfill({ path: `dist/${path}` });
  });
  await page.goto('/course/week-5/');
  await app.show('Automaton');
  await expect(page.locator('.node')).toHaveCount(12);
  await expect(app.editor('grammar').locator('.ink-terminal').first()).toBeVisible();
});
