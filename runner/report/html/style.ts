// The style sheet of the HTML report.

const LIGHT = `color-scheme: light; --page: #fbfaf7; --panel: #fff; --text: #24211b; --faint: #6b665c; --rule: #e2ded3;
  --gold: #8a6400; --good: #1a7034; --bad: #bd2424; --added: #e4f6e7; --removed: #fdeaea; --word: #0002; --spot: #fdf3cf;`;
const DARK = `color-scheme: dark; --page: #16150f; --panel: #1f1e18; --text: #ebe7dc; --faint: #a19b8c; --rule: #39362c;
  --gold: #e3b93f; --good: #6fd08a; --bad: #ff8a80; --added: #15301c; --removed: #3d1c1a; --word: #fff3; --spot: #3a3112;`;

export const STYLE = `
:root { ${LIGHT} }
:root[data-theme=dark] { ${DARK} }
@media (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${DARK} } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1700px; padding: 0 20px 40px; background: var(--page); color: var(--text);
  font: 14px/1.45 system-ui, sans-serif; }
header { display: flex; gap: 16px; align-items: center; justify-content: space-between; margin-bottom: 16px;
  border-bottom: 1px solid var(--rule); }
h1 { font-size: 20px; font-weight: 500; }
h2 { margin: 4px 0 6px; font-size: 14px; }
.brand { margin-right: 10px; color: var(--gold); font-weight: 700; }
button, input { padding: 5px 10px; border: 1px solid var(--rule); border-radius: 6px; background: var(--panel);
  color: inherit; font: inherit; }
button { cursor: pointer; }
button[aria-pressed=true] { border-color: var(--gold); color: var(--gold); font-weight: 600; }
.layout { display: grid; grid-template-columns: 320px minmax(0, 1fr); gap: 24px; }
.scroll { max-height: 55vh; margin-bottom: 20px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th { position: sticky; top: 0; background: var(--page); color: var(--faint); font-weight: 400; }
th, td { padding: 3px 0 3px 8px; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
th:first-child, td:first-child { width: 100%; padding-left: 0; text-align: left; white-space: normal; }
td button { padding: 0; border: 0; background: none; text-align: left; overflow-wrap: anywhere; }
.controls, #outcomes { display: flex; flex-wrap: wrap; gap: 6px; }
#search { flex: 1 1 220px; }
#more { margin-top: 12px; }
#shown, .none, .note, .time, .number, .steps, .hunk { color: var(--faint); }
.passed { color: var(--good); }
.failed { color: var(--bad); }
.skipped, .unsupported, .annotation { color: var(--gold); }
#grouped .scroll { max-height: 30vh; }
.cause { margin: 18px 0 4px; font-size: 14px; overflow-wrap: anywhere; }
.case { border-top: 1px solid var(--rule); }
.head { display: flex; gap: 12px; padding: 6px 0; }
summary { cursor: pointer; }
summary:hover .name { text-decoration: underline; }
.outcome { flex: 0 0 88px; font-weight: 600; }
.name { overflow-wrap: anywhere; }
.note { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.time { white-space: nowrap; }
.panes { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 12px; align-items: start; }
.problem p { margin: 0 0 6px; white-space: pre-wrap; overflow-wrap: anywhere; }
pre { position: relative; display: grid; max-height: 480px; margin: 0 0 10px; padding: 6px 0; overflow: auto;
  border: 1px solid var(--rule); border-radius: 6px; background: var(--panel); font: 12px/1.5 ui-monospace, monospace; }
pre > div { min-width: 0; padding: 0 8px 0 calc(8px + var(--hang, 0ch)); text-indent: calc(-1 * var(--hang, 0ch));
  white-space: pre-wrap; overflow-wrap: anywhere; }
.source { --hang: 6ch; }
.diff { --hang: 2ch; }
.steps { padding: 0; border: 0; background: none; white-space: pre-wrap; overflow-wrap: anywhere; }
.number { display: inline-block; width: 4ch; margin-right: 2ch; text-align: right; text-indent: 0; user-select: none; }
.faulty { background: var(--spot); }
.added { background: var(--added); }
.removed { background: var(--removed); }
mark { border-radius: 2px; background: var(--word); color: inherit; font-weight: 700; }
@media (max-width: 1000px) { .layout, .panes { grid-template-columns: minmax(0, 1fr); } aside { order: 1; } }
`;
