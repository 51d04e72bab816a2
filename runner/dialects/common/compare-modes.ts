// The modes of `--compare-mode`, each with the flag that turns it on.

export const COMPARE_MODE_FLAGS: Readonly<Record<string, string>> = {
  'next-solver': '-Znext-solver',
  'next-solver-coherence': '-Znext-solver=coherence',
  polonius: '-Zpolonius=next',
};

export const COMPARE_MODES = Object.keys(COMPARE_MODE_FLAGS);
