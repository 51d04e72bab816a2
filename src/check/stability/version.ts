// Rust's version numbers, as stability attributes write them.

type Version = readonly [major: number, minor: number, patch: number];

const CURRENT: Version = [1, 95, 0];

export function parseVersion(text: string): Version | undefined {
  const match = /^(\d+)\.(\d+)(?:\.(\d+))?$/.exec(text);
  return match ? [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)] : undefined;
}

export function isAfter(version: Version, other = CURRENT): boolean {
  const differs = version.findIndex((part, index) => part !== other[index]);
  return differs >= 0 && version[differs] > other[differs];
}
