// Finds a program in dist/, or says why the package has none.

const fs = require('node:fs');
const path = require('node:path');

module.exports = function built(name) {
  const file = path.join(__dirname, '../dist', name);
  if (fs.existsSync(file)) return file;
  console.error(`error: gilt is not built: there is no ${file}
From a git URL, gilt is built by its \`prepare\` script, and this install did not run scripts. Install it again:
  npm   with --ignore-scripts=false
  pnpm  with gilt listed under onlyBuiltDependencies
  Yarn  without --ignore-scripts
Or install a file made by \`npm pack\`, which needs no script. In a checkout, run \`npm run build\`.`);
  process.exit(2);
};
