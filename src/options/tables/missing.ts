export const MISSING_ERROR_CODES = ``;
export const MISSING_LINTS = ``;
