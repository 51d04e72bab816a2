// The script of the HTML report. It draws one page of cases at a time, and a case's details when it is opened.

export const SCRIPT = String.raw`
const PAGE = 200;
const OPEN_CAUSES = 10;
const OUTCOMES = ['failed', 'unsupported', 'skipped', 'passed'];
const byId = (id) => document.getElementById(id);
const { cases, causes } = JSON.parse(byId('data').textContent);
cases.sort((a, b) => (a.cause ?? causes.length) - (b.cause ?? causes.length) || OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome));
const sizes = causes.map(() => 0);
for (const { cause } of cases) if (cause !== undefined) sizes[cause]++;
const filter = { outcome: 'all', folder: undefined, cause: undefined };
let matching = [];
let drawn = 0;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) node.append(child);
  return node;
}

function button(text, onClick) {
  const node = element('button', '', text);
  node.addEventListener('click', onClick);
  return node;
}

const time = (ms) => (ms >= 1000 ? (ms / 1000).toFixed(1) + ' s' : Math.round(ms) + ' ms');

function drawSource({ source, problems }) {
  const block = element('pre', 'source');
  const faulty = new Set(problems.map((problem) => problem.line));
  source.forEach((text, index) => {
    const at = text.search(/(\/\/|#|--)(\[[\w,-]+\])?[~@]/);
    const code = at < 0 ? [text] : [text.slice(0, at), element('span', 'annotation', text.slice(at))];
    block.append(element('div', faulty.has(index + 1) ? 'faulty' : '', element('span', 'number', String(index + 1)), ...code));
  });
  return block;
}

function drawProblem({ message, line, diff, output }) {
  const node = element('div', 'problem', element('p', '', (line ? 'Line ' + line + ': ' : '') + message));
  if (output) node.append(element('pre', '', element('div', '', output)));
  if (!diff) return node;
  const rows = diff.map(([sign, ...pieces]) => {
    const words = pieces.map((piece) => (Array.isArray(piece) ? element('mark', '', piece[0]) : piece));
    return element('div', { '+': 'added', '-': 'removed', '@': 'hunk' }[sign], sign, ...words);
  });
  node.append(element('pre', 'diff', ...rows));
  return node;
}

function drawCase(one, isOpen) {
  const head = [
    element('span', 'outcome ' + one.outcome, one.outcome),
    element('span', 'name', one.name),
    element('span', 'note', one.note),
    element('span', 'time', time(one.ms)),
  ];
  if (!one.details) return element('div', 'case', element('div', 'head', ...head));
  const node = element('details', 'case', element('summary', 'head', ...head));
  const fill = () => {
    if (node.children.length > 1) return;
    const source = drawSource(one.details);
    node.append(element('div', 'panes', source, element('div', '', ...one.details.problems.map(drawProblem))));
    node.append(element('pre', 'steps', one.details.steps.join('\n')));
    source.scrollTop = (source.querySelector('.faulty')?.offsetTop ?? 0) - source.clientHeight / 2;
  };
  node.addEventListener('toggle', fill);
  node.open = isOpen;
  return node;
}

const counted = (count) => count + (count === 1 ? ' case' : ' cases');

function showMore() {
  const list = byId('cases');
  for (const one of matching.slice(drawn, drawn + PAGE)) {
    const opensGroup = one.cause !== matching[drawn - 1]?.cause;
    const title = one.cause === undefined ? 'The other cases' : counted(sizes[one.cause]) + ': ' + causes[one.cause];
    if (opensGroup) list.append(element('h3', 'cause', title));
    list.append(drawCase(one, opensGroup && list.querySelectorAll('.cause').length <= OPEN_CAUSES));
    drawn++;
  }
  byId('more').hidden = drawn === matching.length;
  const where = filter.folder === undefined ? '' : ' in ' + filter.folder;
  byId('shown').textContent = 'Showing ' + drawn + ' of ' + matching.length + ' cases' + where;
}

function refresh() {
  const words = byId('search').value.toLowerCase().split(/\s+/);
  matching = cases.filter((one) => {
    if (filter.outcome !== 'all' && one.outcome !== filter.outcome) return false;
    if (filter.folder !== undefined && one.folder !== filter.folder) return false;
    if (filter.cause !== undefined && String(one.cause) !== filter.cause) return false;
    one.text ??= [one.name, one.note, ...(one.details?.problems ?? []).flatMap((problem) => [problem.message, (problem.diff ?? []).flat(2).join('')])].join('\n').toLowerCase();
    return words.every((word) => one.text.includes(word));
  });
  for (const [key, group] of [['outcome', 'outcomes'], ['folder', 'folders'], ['cause', 'causes']]) {
    for (const node of byId(group).querySelectorAll('button')) node.setAttribute('aria-pressed', node.value === filter[key]);
  }
  byId('cases').replaceChildren();
  drawn = 0;
  showMore();
}

function filterButton(text, key, value, whenPressed) {
  const node = button(text, () => {
    filter[key] = filter[key] === value ? whenPressed : value;
    refresh();
  });
  node.value = value;
  return node;
}

for (const outcome of ['all', ...OUTCOMES]) {
  const count = cases.filter((one) => outcome === 'all' || one.outcome === outcome).length;
  if (count > 0) byId('outcomes').append(filterButton(outcome + ' ' + count, 'outcome', outcome, 'all'));
}

byId('grouped').hidden = causes.length === 0;
causes.forEach((cause, index) => {
  const name = filterButton(cause, 'cause', String(index), undefined);
  byId('causes').tBodies[0].append(element('tr', '', element('td', '', name), element('td', 'failed', counted(sizes[index]))));
});

const folders = new Map();
for (const { folder, outcome } of cases) {
  if (!folders.has(folder)) folders.set(folder, { passed: 0, failed: 0, skipped: 0 });
  folders.get(folder)[outcome === 'unsupported' ? 'failed' : outcome]++;
}
const sharedPrefix = [...folders.keys()].reduce((prefix, folder) => {
  while (!folder.startsWith(prefix)) prefix = prefix.replace(/[^/]*\/$/, '');
  return prefix;
}, cases[0]?.folder.replace(/[^/]*$/, '') ?? '');
for (const [folder, totals] of [...folders].sort(([a, ofA], [b, ofB]) => ofB.failed - ofA.failed || (a < b ? -1 : 1))) {
  const cells = Object.entries(totals).map(([outcome, count]) => element('td', count > 0 ? outcome : 'none', String(count)));
  const name = filterButton(folder.slice(sharedPrefix.length), 'folder', folder, undefined);
  byId('folders').tBodies[0].append(element('tr', '', element('td', '', name), ...cells));
}

for (const one of [...cases].sort((a, b) => b.ms - a.ms).slice(0, 10)) {
  const name = button(one.name.slice(sharedPrefix.length), () => {
    Object.assign(filter, { outcome: 'all', folder: undefined, cause: undefined });
    byId('search').value = one.name;
    refresh();
  });
  byId('slowest').tBodies[0].append(element('tr', '', element('td', '', name), element('td', '', time(one.ms))));
}

byId('search').addEventListener('input', refresh);
byId('more').addEventListener('click', showMore);
byId('theme').addEventListener('click', () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
});
refresh();
`;
