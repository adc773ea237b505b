import { spawn } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf } from '../scripts/server-address.js';
import { expect, test, VIEWS, Workbench } from './support';

test.use({ serviceWorkers: 'allow' });

/** A copy of the build on a server of its own, which a test can change or stop. */
async function serveCopy(folder) {
  for (const part of ['dist', 'dist-cli', 'package.json'])
    cpSync(part, join(folder, part), { recursive: true });
  const server = spawn(process.execPath, [join(folder, 'dist-cli/shiftwork.js'), '--port', '0']);
  return { server, url: await addressOf(server) };
}

async function visit(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
}

test('after one visit everything works with the server gone', async ({ app, page }, {
  outputDir,
}) => {
  const { server, url } = await serveCopy(outputDir);
  await visit(page, url).finally(() => server.kill());
  await page.goto(`${url}/?s=${btoa('S -> a S | b .')}`);
  await app.focus('input');
  await app.type('input', 'a a b');
  await expect(app.status).toContainText('input accepted');
  for (const view of VIEWS) {
    await app.show(view);
    await expect(app.view).toContainText(view === 'Conflicts' ? 'No conflicts' : 'b');
    if (view === 'Automaton') await expect(page.locator('.node')).toHaveCount(5);
  }
});

test('an update waits, and then takes over every tab at once', async ({ app, page, context }, {
  outputDir,
}) => {
  const { server, url } = await serveCopy(outputDir);
  try {
    await visit(page, url);
    await app.focus('grammar');
    await app.type('grammar', 'S -> typed');
    const [index, worker] = ['index.html', 'sw.js'].map((name) => join(outputDir, 'dist', name));
    appendFileSync(index, '<meta name="release" content="next">');
    writeFileSync(
      worker,
      readFileSync(worker, 'utf8').replace(/(index\.html["`],revision:["`])\w+/, '$1next'),
    );
    const second = await Workbench.on(await context.newPage());
    await second.page.goto(url);
    await expect(second.button('Reload')).toBeVisible();
    await expect(second.page.locator('meta[name=release]')).toHaveCount(0);
    await second.press('Reload');
    for (const tab of [page, second.page])
      await expect(tab.locator('meta[name=release]')).toHaveCount(1);
    await expect(app.view).toContainText('S → typed');
  } finally {
    server.kill();
  }
});
