export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --bar: #f4f5f7; --rule: #d9dce1; --ink: #1f2328; --faint: #6a727d;
  --keyword: #8038c9; --literal: #0b6b4d; --type: #0a5cc2; --lit: #fff1b8; --held: #ffdf80;
  --warning: #c92a2a; --style-warning: #a35d00; --note: #0a5cc2;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --bar: #1d2128; --rule: #333943; --ink: #dfe3ea; --faint: #8b94a1;
    --keyword: #cda4ff; --literal: #79d6ae; --type: #7db8ff; --lit: #453c14; --held: #625210;
    --warning: #ff8585; --style-warning: #f0b35c; --note: #7db8ff;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0; height: 100vh; display: flex; flex-direction: column;
  background: var(--page); color: var(--ink); font: 13px/1.45 system-ui, sans-serif;
}
header { display: flex; flex-wrap: wrap; gap: 0 16px; align-items: baseline; padding: 9px 14px; }
h1 { margin: 0; font-size: 15px; }
header p { margin: 0; color: var(--faint); }
header .help { margin-left: auto; }
main {
  flex: 1; min-height: 0; display: grid; gap: 1px; padding-top: 1px; background: var(--rule);
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
}
@media (min-width: 1800px) { main { grid-template: minmax(0, 1fr) / repeat(4, minmax(0, 1fr)); } }
section { display: flex; flex-direction: column; background: var(--page); }
h2 { margin: 0; padding: 5px 14px; background: var(--bar); color: var(--faint); font-size: 12px; }
.code { flex: 1; overflow: auto; position: relative; container-type: inline-size; }
.lines {
  width: max-content; min-width: 100%; padding: 6px 14px 6px 0; counter-reset: line;
  font: 12px/18px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
.lines > div { white-space: pre; }
.lines > div::before {
  counter-increment: line; content: counter(line); display: inline-block; width: 40px;
  margin-right: 12px; text-align: right; color: var(--faint); opacity: 0.6;
}
[data-from] { padding: 2px 0; cursor: pointer; }
.lit { background: var(--lit); }
.held .lit { background: var(--held); }
.comment { color: var(--faint); }
.keyword { color: var(--keyword); }
.literal { color: var(--literal); }
.type { color: var(--type); }
.warning { --tone: var(--warning); }
.style-warning { --tone: var(--style-warning); }
.note { --tone: var(--note); }
.flagged { text-decoration: underline wavy var(--tone); text-underline-offset: 3px; }
aside {
  width: calc(100cqw - 66px); margin: 4px 0 4px 52px; padding: 4px 10px; white-space: pre-wrap;
  border-left: 3px solid var(--tone); background: var(--bar); font: 12px/17px system-ui, sans-serif;
}
aside b { color: var(--tone); }
aside i { color: var(--faint); font-style: normal; white-space: nowrap; }
`;

export const SCRIPT = `
const panes = [...document.querySelectorAll('.code')].map((view) => ({
  view,
  pieces: [...view.querySelectorAll('[data-from]')].map((element) => ({
    element,
    from: Number(element.dataset.from),
    to: Number(element.dataset.to),
  })),
}));
const modes = document.body.classList;
let lit = [];

function reveal(view, element) {
  const top = element.offsetTop - view.scrollTop;
  const left = element.offsetLeft - view.scrollLeft;
  if (top < 0 || top > view.clientHeight * 0.75) view.scrollTop += top - view.clientHeight / 4;
  if (left < 0 || left > view.clientWidth * 0.75) view.scrollLeft += left - view.clientWidth / 3;
}

// Lights all that comes from the form of the target, or from a form inside that one.
function light(target) {
  for (const element of lit) element.classList.remove('lit');
  const { from, to } = target.dataset;
  lit = panes.flatMap(({ view, pieces }) => {
    const within = pieces.filter((piece) => piece.from >= from && piece.to <= to);
    if (within.length > 0 && !view.contains(target)) reveal(view, within[0].element);
    return within.map((piece) => piece.element);
  });
  for (const element of lit) element.classList.add('lit');
}

document.addEventListener('mouseover', ({ target }) => {
  if (!modes.contains('held') && target.dataset.from) light(target);
});
document.addEventListener('click', ({ target }) => {
  const isLetGo = modes.contains('held') && target.classList.contains('lit');
  modes.toggle('held', !isLetGo && target.dataset.from !== undefined);
  light(target);
});
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') modes.remove('held');
});
`;
