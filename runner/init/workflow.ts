// The GitHub workflow that `gilt init` writes.

import { stringify } from 'yaml';
import { shellLine } from '../support/text.ts';

/** Paths are relative to the repository's root. */
export interface WorkflowNeeds {
  /** That of `gilt.toml`. */
  readonly folder: string;
  /** The folder of a package.json that brings gilt, or what npm installs it from. */
  readonly source: { readonly project: string } | { readonly spec: string };
  /** `file` leaves the choice to the repository's `rust-toolchain.toml`. */
  readonly toolchain?: { readonly name: string; readonly components: readonly string[] } | 'file';
  /** Where cargo builds for the suites. */
  readonly cargoFolders: readonly string[];
}

export const REPORTS = 'gilt-reports';
const TOOL = '.gilt/tool';
const UNLESS_CANCELLED = `\${{ !cancelled() }}`;

const within = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`);

function setupSteps({ source }: WorkflowNeeds): object[] {
  const install =
    'project' in source
      ? ['npm', 'ci', ...(source.project === '' ? [] : ['--prefix', source.project])]
      : ['npm', 'install', '--no-save', '--no-audit', '--prefix', TOOL, source.spec];
  return [
    { uses: 'actions/checkout@v7' },
    { uses: 'actions/setup-node@v6', with: { 'node-version': 24 } },
    { name: 'Install gilt', run: shellLine(install) },
  ];
}

function giltStep(name: string, args: string, { folder, source }: WorkflowNeeds): object {
  const program = within('project' in source ? source.project : TOOL, 'node_modules/.bin/gilt');
  const up = folder === '' ? './' : '../'.repeat(folder.split('/').length);
  return { name, run: `${shellLine([up + program])} ${args}`, ...(folder !== '' && { 'working-directory': folder }) };
}

function toolchainSteps({ toolchain, folder }: WorkflowNeeds): object[] {
  if (!toolchain) return [];
  if (toolchain === 'file') {
    const run = 'rustup show active-toolchain || rustup toolchain install';
    return [{ name: 'Install Rust', run, ...(folder !== '' && { 'working-directory': folder }) }];
  }
  const components = toolchain.components.join(', ') || undefined;
  const name = 'Install the Rust that the snapshots are for';
  return [{ name, uses: 'dtolnay/rust-toolchain@master', with: { toolchain: toolchain.name, components } }];
}

function cacheSteps({ folder, cargoFolders }: WorkflowNeeds): object[] {
  const cache = (name: string, paths: readonly string[], key: string): object => ({
    uses: 'actions/cache@v5',
    with: { path: paths.join('\n'), key: `${name}-${key}`, 'restore-keys': `${name}-` },
  });
  const sources = `\${{ hashFiles('**/Cargo.toml', '**/Cargo.lock', '**/rust-toolchain*', '.github/workflows/gilt.yml') }}`;
  const ofCargo = cache('gilt-cargo', ['~/.cargo/registry', '~/.cargo/git', ...cargoFolders], sources);
  const ofPasses = cache(`gilt-passes-\${{ matrix.shard }}`, [within(folder, '.gilt/cache')], `\${{ github.sha }}`);
  return cargoFolders.length > 0 ? [ofCargo, ofPasses] : [ofPasses];
}

function testJob(needs: WorkflowNeeds): object {
  const args = `test --shard "$SHARD/$SHARDS" --reporter "json=${REPORTS}/shard-$SHARD.json"`;
  return {
    'runs-on': 'ubuntu-latest',
    'timeout-minutes': 30,
    // Each shard would build the crate again.
    strategy: { 'fail-fast': false, matrix: { shard: needs.cargoFolders.length > 0 ? [1] : [1, 2] } },
    steps: [
      ...setupSteps(needs),
      ...toolchainSteps(needs),
      ...cacheSteps(needs),
      {
        ...giltStep('Run one shard', args, needs),
        env: { SHARD: `\${{ matrix.shard }}`, SHARDS: `\${{ strategy.job-total }}` },
      },
      {
        uses: 'actions/upload-artifact@v7',
        if: UNLESS_CANCELLED,
        with: { name: `shard-\${{ matrix.shard }}`, path: within(needs.folder, REPORTS) },
      },
    ],
  };
}

function gateJob(needs: WorkflowNeeds): object {
  const reports = within(needs.folder, REPORTS);
  return {
    needs: 'test',
    if: `\${{ always() }}`,
    'runs-on': 'ubuntu-latest',
    'timeout-minutes': 10,
    steps: [
      ...setupSteps(needs),
      { uses: 'actions/download-artifact@v8', with: { pattern: 'shard-*', path: reports, 'merge-multiple': true } },
      giltStep(
        'Merge the shards',
        `merge-reports ${REPORTS} --reporter github --reporter html --reporter json=gilt-report.json`,
        needs,
      ),
      {
        uses: 'actions/upload-artifact@v7',
        if: UNLESS_CANCELLED,
        with: { name: 'gilt-report', path: within(needs.folder, 'gilt-report.*') },
      },
      giltStep('Look for stale snapshots', 'tidy', needs),
    ],
  };
}

export function workflowFor(needs: WorkflowNeeds): string {
  const workflow = {
    name: 'gilt',
    on: { pull_request: null, merge_group: null, push: { branches: ['main', 'master'] } },
    permissions: { contents: 'read' },
    jobs: { test: testJob(needs), gate: gateJob(needs) },
  };
  const text = stringify(workflow, { lineWidth: 0, nullStr: '', aliasDuplicateObjects: false });
  return `# Runs the ui tests. Make \`gate\` a required check.\n${text.replace(/^(?=on:|permissions:|jobs:| {2}gate:)/gm, '\n')}`;
}
