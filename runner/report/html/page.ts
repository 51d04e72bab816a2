// The HTML reporter: one page that holds its data, its style and its script.

import { createHash } from 'node:crypto';
import { escapeMarkup, showInvisible, showName } from '../../support/markup.ts';
import { linesOf, shortened } from '../../support/text.ts';
import { groupByChange } from '../changes.ts';
import { nextSteps } from '../describe.ts';
import { diffRows } from '../diff.ts';
import {
  compilerLines,
  hasFailed,
  problemsOf,
  type Report,
  type ReportedCase,
  titleOf,
  totalsLine,
} from '../report.ts';
import { SCRIPT } from './script.ts';
import { STYLE } from './style.ts';

const SOURCE_LENGTH = 200_000;

function detailsOf(reported: ReportedCase, rerun: Report['rerun']): object | undefined {
  const problems = problemsOf(reported).map(({ message, line, output, snapshot, expected = '', actual = '' }) => ({
    message: showInvisible(message),
    line,
    output: snapshot || !output ? undefined : showInvisible(output),
    diff:
      snapshot &&
      diffRows(expected, actual, true).map(({ sign, pieces }) => [
        sign,
        ...pieces.map(({ text, changed }) => (changed ? [text] : text)),
      ]),
  }));
  if (problems.length === 0) return undefined;
  return {
    problems,
    source: linesOf(showInvisible(shortened(reported.source ?? '', SOURCE_LENGTH))),
    steps: nextSteps(reported, rerun),
  };
}

function noteOn(reported: ReportedCase): string {
  if (hasFailed(reported) && (reported.listed || reported.allowed))
    return reported.listed ? 'in the baseline' : 'allowed to fail';
  return reported.reason ?? problemsOf(reported)[0]?.message.split('\n')[0] ?? (reported.cached ? 'cached' : '');
}

export function renderHtml({ cases, rerun, compilers }: Report): string {
  const groups = groupByChange(cases.filter((reported) => problemsOf(reported).length > 0));
  const causeIndex = new Map(groups.flatMap((group, index) => group.cases.map((reported) => [reported, index])));
  const causes = groups.map(({ cause }) => showName(cause));
  const rows = cases.map((reported) => ({
    cause: causeIndex.get(reported),
    name: showName(titleOf(reported)),
    folder: showName(reported.path.replace(/\/?[^/]*$/, '') || '.'),
    outcome: reported.outcome,
    ms: reported.ms,
    note: showName(noteOn(reported)),
    details: detailsOf(reported, rerun),
  }));
  // The data is never markup: no `<` survives in it, and the script puts it into text nodes only.
  const data = JSON.stringify({ cases: rows, causes }).replaceAll('<', '\\u003c');
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>gilt: ${totalsLine(cases)}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
  <h1><span class="brand">gilt</span> ${totalsLine(cases)}</h1>
  <button id="theme" type="button">Light or dark</button>
</header>
<noscript>This report needs JavaScript to list its cases.</noscript>
<div class="layout">
  <aside>
    <h2>Folders</h2>
    <div class="scroll"><table id="folders"><thead><tr><th>Folder</th><th>Passed</th><th>Failed</th><th>Skipped</th></tr></thead><tbody></tbody></table></div>
    <h2>Slowest cases</h2>
    <table id="slowest"><tbody></tbody></table>
  </aside>
  <main>
    <p id="compilers">${compilerLines(compilers).map(escapeMarkup).join('<br>')}</p>
    <section id="grouped">
      <h2>Causes, the rarest first</h2>
      <div class="scroll"><table id="causes"><tbody></tbody></table></div>
    </section>
    <div class="controls">
      <input id="search" type="search" placeholder="Search names and messages" aria-label="Search names and messages">
      <div id="outcomes" role="group" aria-label="Filter by outcome"></div>
    </div>
    <p id="shown" aria-live="polite"></p>
    <div id="cases"></div>
    <button id="more" type="button">Show more</button>
  </main>
</div>
<script id="data" type="application/json">${data}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
