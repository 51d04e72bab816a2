// Shards, merging, and the reporters, with output that tries to be more than text.

import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CHROMIUM } from './support/browser.ts';
import { erring, Project, snapshotOf } from './support/project.ts';

const MARKUP = '</script><img src=x onerror="document.title=1"> ]]> & ``` \u0001 ##[error]no';
const ODD_NAME = 'a,b: <i>&"%0A.rs';
const AWKWARD = {
  [`ui/${ODD_NAME}`]: `\n\n${erring(MARKUP)}do: console.log('::error::forged')\n`,
  'ui/deep/fine.rs': '//@ check-pass\n',
  'ui/deep/later.rs': '//@ ignore-test <soon>\n',
};

/** A report that no run had to produce. */
function reportOf(count: number, failing: (index: number) => boolean, actual = 'error: new\n'): string {
  const failures = [
    {
      kind: 'snapshot',
      message: 'differs',
      line: 2,
      snapshot: 'a.stderr',
      blessable: true,
      expected: 'error: old\n',
      actual,
    },
  ];
  const cases = Array.from({ length: count }, (_, index) => ({
    test: `folder-${index % 50}/case-${index}.rs`,
    revision: null,
    ms: index,
    ...(failing(index) ? { outcome: 'failed', failures, source: 'fn main() {\n}\n' } : { outcome: 'passed' }),
  }));
  return JSON.stringify({ version: 1, cases });
}

test('shards merge into one verdict, and a missing or doubled one is refused', async () => {
  const project = Project.mocked({
    'ui/a.rs': '//@ check-pass\n//@ revisions: w x y z\n',
    'ui/b.rs': erring('new'),
    'ui/b.stderr': snapshotOf('old', 'b.rs'),
  });
  const shards = await Promise.all(
    [1, 2, 3].map((index) => project.gilt(`test --shard ${index}/3 --reporter json=reports/${index}.json`)),
  );
  expect(shards.map(({ status }) => status).sort()).toEqual([0, 0, 1]);
  const merged = await project.gilt('merge-reports reports --reporter json=all.json');
  expect(merged).toMatchObject({
    status: 1,
    lastLine: '4 passed, 1 failed, 0 skipped',
    stdout: expect.stringContaining('+error: new'),
  });
  expect(JSON.parse(project.read('all.json')).cases).toHaveLength(5);

  const refusal = async (files: string) => (await project.gilt(`merge-reports ${files}`)).stderr;
  expect(await refusal('reports/1.json reports/3.json')).toContain('missing shard 2/3');
  expect(await refusal('reports reports/1.json')).toContain('shard 1/3 is doubled');
  expect(await refusal('reports all.json')).toContain('is doubled');
  expect(await refusal('gilt.toml')).toContain('gilt.toml is not a JSON report');
  project.write({ 'ui/c.rs': '' });
  await project.gilt('test --shard 2/3 --reporter json=reports/2.json');
  expect(await refusal('reports')).toContain('other tests');
});

test('github gets one annotation on the right line, and no command from the output', async () => {
  const project = Project.mocked(AWKWARD);
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: project.root,
    GITHUB_STEP_SUMMARY: project.path('summary.md'),
  };
  const { stdout, lastLine } = await project.gilt('test --reporter github', { env, cwd: 'ui' });
  const live = stdout.replace(/^::stop-commands::(.*)\n[\s\S]*?^::\1::$/gm, '').split('\n');
  const commands = live.filter((line) => /^\s*::|##\[/.test(line));
  expect(commands).toEqual([expect.stringMatching(/^::error title=.*,file=ui\/a%2Cb%3A <i>&"%250A\.rs,line=3::/)]);
  expect(lastLine).toBe('1 passed, 1 failed, 1 skipped');
  const summary = project.read('summary.md');
  expect(summary).toContain('<code>a,b: &lt;i&gt;&amp;&quot;%0A.rs</code>');
  expect(summary).toMatch(/^````diff\n[\s\S]*<img[\s\S]*^````$/m);
  expect(summary).toContain(`gilt test '${ODD_NAME}' --bless`);
});

test("github's limits are kept, and what is left out is said", async () => {
  let causes = 0;
  const alike = reportOf(80, () => true, `CAUSE\n${`${'語'.repeat(1000)}\n`.repeat(30)}`);
  const project = new Project({ 'big.json': alike.replaceAll('CAUSE', () => `cause${causes++}`) });
  const { stdout } = await project.gilt('merge-reports big.json --reporter github=summary.md');
  expect(stdout.match(/^::error /gm)).toHaveLength(10);
  expect(stdout).toContain('::notice::70 more failures left out');
  expect(Buffer.byteLength(project.read('summary.md'))).toBeLessThanOrEqual(1024 * 1024);
  expect(project.read('summary.md')).toMatch(/\d+ more failures left out/);
});

test('junit', async () => {
  const project = Project.mocked(AWKWARD);
  await project.gilt('test --reporter junit=out/junit.xml');
  const stable = project
    .read('out/junit.xml')
    .replace(/time="[\d.]+"/g, 'time="0"')
    .replace(/\.gilt\/build\/\w+\/[\w-]+/g, '$$BUILD');
  await expect(stable).toMatchFileSnapshot('golden/junit.txt');
});

/** 178 cases with one change, and a last one with another, in a line too long for any window. */
function reportWithOddOne(): string {
  const report = JSON.parse(reportOf(179, () => true));
  report.cases[178] = { ...report.cases[178], test: 'z/odd.rs' };
  report.cases[178].failures[0].actual = `error: new\n  = note: ${'Long<'.repeat(200)}\n`;
  return JSON.stringify(report);
}

test('in the GitHub summary, equal diffs are shown once and do not hide the one that differs', async () => {
  const project = new Project({ 'big.json': reportWithOddOne() });
  const { stdout } = await project.gilt('merge-reports big.json --reporter github=summary.md');
  expect(stdout.match(/^::error .*/m)?.[0]).toContain('z/odd.rs');
  const summary = project.read('summary.md');
  expect(summary.match(/(?<=<h3><code>)[^<]*/g)).toEqual(['z/odd.rs', 'folder-0/case-0.rs']);
  expect(summary).toContain('177 more cases with this cause');
});

describe.skipIf(!CHROMIUM)('in Chromium', () => {
  async function open(file: string): Promise<Page> {
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.on('pageerror', (error) => expect.soft(error).toBeUndefined());
    page.on('request', (request) => expect.soft(request.url()).toBe(pathToFileURL(file).href));
    await page.goto(pathToFileURL(file).href);
    return page;
  }

  test('the page shows source and diff as text, in light and dark, and the XML parses', async () => {
    const project = Project.mocked(AWKWARD);
    await project.gilt('test --reporter html=report.html --reporter junit=junit.xml');
    const page = await open(project.path('report.html'));
    expect(await page.locator('.source .faulty').innerText()).toContain('</script><img');
    expect(await page.locator('.diff').last().innerText()).toContain('</script><img');
    expect(await page.locator('img, i').count()).toBe(0);
    expect(await page.locator('#folders tbody tr').allInnerTexts()).toEqual(['ui\t0\t1\t0', 'ui/deep\t1\t0\t1']);

    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    await page.click('#theme');
    expect(await background()).toBe(light);

    const xml = `new DOMParser().parseFromString(${JSON.stringify(project.read('junit.xml'))}, 'text/xml')`;
    expect(
      await page.evaluate(
        `[...${xml}.querySelectorAll('testcase, parsererror')].map((node) => node.getAttribute('name'))`,
      ),
    ).toEqual([ODD_NAME, 'deep/fine.rs', 'deep/later.rs']);
  });

  test('failures are grouped by cause, the rarest first, and long lines wrap at 1280 px', async () => {
    const project = new Project({ 'big.json': reportWithOddOne() });
    await project.gilt('merge-reports big.json --reporter html=report.html');
    const page = await open(project.path('report.html'));
    await page.setViewportSize({ width: 1280, height: 800 });
    expect(await page.locator('#causes td:last-child').allInnerTexts()).toEqual(['1 case', '178 cases']);
    expect(await page.locator('.diff').first().innerText()).toContain('Long<');
    const overflowing =
      "[...document.querySelectorAll('html, pre')].filter((node) => node.scrollWidth > node.clientWidth).length";
    expect(await page.evaluate(overflowing)).toBe(0);
    await page.locator('#causes button').first().click();
    expect(await page.locator('.case .name').allInnerTexts()).toEqual(['z/odd.rs']);
  });

  test('20,000 cases are searched and filtered, and only a page of them is drawn', async () => {
    const project = new Project({ 'big.json': reportOf(20_000, (index) => index % 10 === 0) });
    await project.gilt('merge-reports big.json --group-failures --reporter html=report.html');
    const page = await open(project.path('report.html'));
    const shown = () => page.locator('#shown').innerText();
    expect(await page.locator('.case').count()).toBe(200);
    expect(await page.locator('#slowest button').first().innerText()).toContain('case-19999.rs');
    await page.click('button:text("failed 2000")');
    await page.click('#more');
    expect(await shown()).toBe('Showing 400 of 2000 cases');
    await page.click('#folders button:text-is("folder-10")');
    await page.fill('#search', 'case-199');
    expect(await shown()).toBe('Showing 2 of 2 cases in folder-10');
  });
});
