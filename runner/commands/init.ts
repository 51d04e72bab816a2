// `gilt init`: sets a repository up with a suite and a gate. It only adds: no file loses anything.

import fs from 'node:fs';
import path from 'node:path';
import { launcher } from '../bundle/locate.ts';
import { defineCommand } from '../cli/define.ts';
import { packedGilt } from '../init/packed.ts';
import { FIRST_TEST, type Proposal, propose, UI_FOLDER, workspaceAt } from '../init/survey.ts';
import { REPORTS, type WorkflowNeeds, workflowFor } from '../init/workflow.ts';
import { needsOf, projectWithGilt, type Repository } from '../init/workflow-needs.ts';
import { CONFIG_NAME, Configs } from '../suite/config.ts';
import { UsageError } from '../support/errors.ts';
import { readIfPresent } from '../support/files.ts';
import { showName } from '../support/markup.ts';
import { ancestors, displayPath, isFile, realPath, relativePath } from '../support/paths.ts';
import { decodeText, foreignEncoding, shellLine } from '../support/text.ts';
import { createWhole, writeWhole } from '../support/write.ts';

const WORKFLOW = '.github/workflows/gilt.yml';
const PACKED = '.github/gilt.tgz';

const say = (text: string): void => console.log(showName(text));
const sayKept = (file: string): void => say(`kept ${displayPath(file)}, which exists`);

function create(file: string, content: string | Buffer, purpose = ''): void {
  if (createWhole(file, content, 'file')) say(`wrote ${displayPath(file)}${purpose}`);
  else sayKept(file);
}

function addIgnores(file: string, patterns: readonly string[]): void {
  const bytes = readIfPresent(file) ?? Buffer.alloc(0);
  const bare = (pattern: string): string => pattern.trim().replace(/^(\*\*)?\/|\/$/g, '');
  const present = decodeText(bytes).split('\n').map(bare);
  const missing = patterns.filter((pattern) => !present.includes(bare(pattern)));
  if (missing.length === 0) return;
  if (foreignEncoding(bytes)?.startsWith('UTF-')) {
    say(`kept ${displayPath(file)}, which git cannot read: save it as UTF-8, and add ${missing.join(' ')}`);
    return;
  }
  const newline = bytes.includes('\r\n') ? '\r\n' : '\n';
  const lines = [...(bytes.length === 0 || bytes.at(-1) === 0x0a ? [] : ['']), ...missing, ''];
  writeWhole(file, Buffer.concat([bytes, Buffer.from(lines.join(newline))]), 'file');
  say(`added to ${displayPath(file)}: ${missing.join(' ')}`);
}

async function sourceOfGilt(repository: Repository, spec: string | undefined): Promise<WorkflowNeeds['source']> {
  if (spec !== undefined) return { spec };
  const project = projectWithGilt(repository);
  if (project !== undefined) return { project: relativePath(repository.root, project) };
  const purpose = ', the gilt that the workflow installs; `init --from SPEC` names another source';
  create(path.join(repository.root, PACKED), await packedGilt(), purpose);
  return { spec: `./${PACKED}` };
}

async function writeGate(repository: Repository, spec: string | undefined): Promise<void> {
  const { root, folder, workspace } = repository;
  const workflow = path.join(root, WORKFLOW);
  if (fs.existsSync(workflow)) sayKept(workflow);
  else create(workflow, workflowFor(await needsOf(repository, await sourceOfGilt(repository, spec))));
  const hasPackages = [root, folder].some((one) => isFile(path.join(one, 'package.json')));
  const ofOtherTools = [...(workspace ? ['target/'] : []), ...(hasPackages ? ['node_modules/'] : [])];
  addIgnores(path.join(root, '.gitignore'), ['.gilt/', `${REPORTS}/`, 'gilt-report.*', ...ofOtherTools]);
}

/** Only the test that `init` itself wrote is ever offered for blessing. */
function nextStep(proposal: Proposal | undefined, folder: string): string {
  const test = (...args: string[]): string => shellLine([...launcher(), 'test', ...args]);
  if (proposal?.isFresh) {
    return `next, record the first snapshot: ${test(displayPath(path.join(folder, UI_FOLDER, 'first.rs')), '--bless')}`;
  }
  const run = folder === realPath('.') ? test() : test(displayPath(folder));
  return proposal?.isRunnable === false
    ? `next, list the cases in ${CONFIG_NAME}, then: ${run}`
    : `next, run the tests: ${run}`;
}

async function run([given = '.', extra]: string[], { from }: { from?: string }): Promise<number> {
  if (extra !== undefined) throw new UsageError('init takes at most one folder');
  const folder = realPath(given);
  const root = ancestors(folder).find((parent) => fs.existsSync(path.join(parent, '.git'))) ?? folder;
  const workspace = await workspaceAt(folder);
  const configFile = path.join(folder, CONFIG_NAME);
  const proposal = fs.existsSync(configFile) ? undefined : await propose(folder, workspace);
  if (proposal) create(configFile, proposal.config);
  else sayKept(configFile);
  if (proposal?.isFresh) create(path.join(folder, UI_FOLDER, 'first.rs'), FIRST_TEST);
  const suites = (await new Configs().nearest(folder))?.suites ?? [];
  // What the workflow needs depends on the suites.
  if (suites.length > 0) await writeGate({ root, folder, suites, workspace }, from);
  else say(`wrote no workflow: run init again once ${CONFIG_NAME} has a suite`);
  for (const remark of proposal?.remarks ?? []) say(remark);
  say(nextStep(proposal, folder));
  return 0;
}

export const command = defineCommand({
  usage: '[FOLDER] [--from SPEC]',
  examples: [['', 'write gilt.toml for the tests that are here, and a workflow; nothing is overwritten']],
  options: {
    from: { type: 'string', describe: 'what the workflow has npm install gilt from, such as a git URL' },
  },
  run,
});
