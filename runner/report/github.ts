// The GitHub Actions reporter: annotations on the tests, and a job summary.

import fs from 'node:fs';
import path from 'node:path';
import * as core from '@actions/core';
import { escapeMarkup, showName } from '../support/markup.ts';
import { isInside, realPath, relativePath, statOf } from '../support/paths.ts';
import { counted, shortened } from '../support/text.ts';
import { appendWhole, writeWhole } from '../support/write.ts';
import { type ChangeGroup, groupByChange } from './changes.ts';
import { describeCase, describeProblems, NO_COLOURS } from './describe.ts';
import {
  blocks,
  commandFor,
  compilerLines,
  isBlessable,
  lineOf,
  type Report,
  type ReportedCase,
  rerunFor,
  titleOf,
  totalsLine,
} from './report.ts';

/** GitHub drops a step's later error annotations in silence. */
const ANNOTATION_LIMIT = 10;
const ANNOTATION_LENGTH = 4000;
/** GitHub refuses a larger summary whole. */
const SUMMARY_BYTES = 1024 * 1024;
/** Room for the note on what was left out. */
const RESERVED_BYTES = 1024;
const DIFF_LIMIT = 50;
const DIFF_LENGTH = 16_000;
const BLESS_PATH_LIMIT = 20;

/** Annotations are placed by their path from the repository's root, whatever folder the step runs in. */
function pathInRepository(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  return workspace && isInside(path.resolve(file), workspace) ? relativePath(workspace, file) : file;
}

/** One case of each cause comes before a second of any. */
function annotate(groups: readonly ChangeGroup[], rerun: Report['rerun']): void {
  const failed = [...groups.map(({ cases }) => cases[0]), ...groups.flatMap(({ cases }) => cases.slice(1))];
  for (const reported of failed.slice(0, ANNOTATION_LIMIT)) {
    core.error(shortened(describeCase(reported, rerun), ANNOTATION_LENGTH), {
      title: showName(titleOf(reported)),
      file: pathInRepository(reported.path),
      startLine: lineOf(reported),
    });
  }
  const rest = failed.length - ANNOTATION_LIMIT;
  if (rest > 0)
    core.notice(
      `${counted(rest, 'more failure')} left out: GitHub shows ${ANNOTATION_LIMIT} annotations a step. See the job summary.`,
    );
}

/** A fence longer than any run of backticks inside it cannot be closed from there. */
function fenced(language: string, text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}\n\n`;
}

/** Within an HTML block Markdown is not read, so escaping for HTML is enough. */
const heading = (reported: ReportedCase): string =>
  `<h3><code>${escapeMarkup(showName(titleOf(reported)))}</code></h3>\n\n`;

function blessCommand(cases: readonly ReportedCase[], rerun: Report['rerun']): string {
  const files = [...new Set(cases.map((reported) => reported.path))];
  const paths = files.length <= BLESS_PATH_LIMIT ? files : [...new Set(files.map((file) => path.posix.dirname(file)))];
  return showName(commandFor(rerun, paths.length <= BLESS_PATH_LIMIT * 10 ? paths : [], '--bless'));
}

/** One command for each suite and set of options. */
function blessAdvice(failed: readonly ReportedCase[], common: Report['rerun']): string {
  const groups = new Map<string, ReportedCase[]>();
  for (const reported of failed.filter(isBlessable)) {
    const key = JSON.stringify(rerunFor(reported, common));
    if (!groups.get(key)?.push(reported)) groups.set(key, [reported]);
  }
  if (groups.size === 0) return '';
  const commands = [...groups.values()].map((cases) => blessCommand(cases, rerunFor(cases[0], common)));
  return `If the new output is right, record it and commit the snapshots:\n\n${fenced('sh', commands.join('\n'))}`;
}

/** The diff of the group's first case, and the names of the others. */
function sectionOf({ cause, cases: [first, ...others] }: ChangeGroup): string {
  const lines = describeProblems(first, NO_COLOURS).map((line) => line.replace(/^ {2}/, ''));
  const diff = heading(first) + fenced('diff', shortened(lines.join('\n'), DIFF_LENGTH));
  if (others.length === 0) return diff;
  const title = `${counted(others.length, 'more case')} with this cause: ${escapeMarkup(showName(cause))}`;
  const names = shortened(others.map((reported) => showName(titleOf(reported))).join('\n'), DIFF_LENGTH);
  return `${diff}<details><summary>${title}</summary>\n\n${fenced('text', names)}</details>\n\n`;
}

function overview(groups: readonly ChangeGroup[]): string {
  const rows = groups
    .slice(0, DIFF_LIMIT)
    .map(({ cause, cases }) => `${String(cases.length).padStart(5)}  ${showName(cause)}`);
  return groups.length > 1
    ? `${counted(groups.length, 'cause')}, the rarest first:\n\n${fenced('text', rows.join('\n'))}`
    : '';
}

function renderSummary({ cases, rerun, compilers }: Report, groups: readonly ChangeGroup[], budget: number): string {
  const failed = cases.filter(blocks);
  const used = compilers.length > 0 ? fenced('text', compilerLines(compilers).map(showName).join('\n')) : '';
  let text = `## gilt: ${totalsLine(cases)}\n\n${used}${overview(groups)}${blessAdvice(failed, rerun)}`;
  let size = Buffer.byteLength(text);
  let shown = 0;
  for (const group of groups.slice(0, DIFF_LIMIT)) {
    const section = sectionOf(group);
    size += Buffer.byteLength(section);
    if (size > budget - RESERVED_BYTES) break;
    text += section;
    shown += group.cases.length;
  }
  return shown < failed.length
    ? `${text}${counted(failed.length - shown, 'more failure')} left out; the log and the other reports have them all.\n`
    : text;
}

/** The summary goes to `file`, or is added to the job's own. */
export function reportToGithub(report: Report, file: string | undefined): void {
  const groups = groupByChange(report.cases.filter(blocks));
  annotate(groups, report.rerun);
  const jobSummary = process.env.GITHUB_STEP_SUMMARY;
  if (file !== undefined) writeWhole(file, renderSummary(report, groups, SUMMARY_BYTES), 'summary');
  else if (jobSummary) {
    const summary = renderSummary(report, groups, SUMMARY_BYTES - (statOf(jobSummary)?.size ?? 0));
    appendWhole(jobSummary, 'summary', () => fs.appendFileSync(jobSummary, summary));
  }
}
