// Finds a Chromium to open the HTML report in.

import { isFile } from '../../support/paths.ts';

const USUAL_PLACES = [
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];

export const CHROMIUM = process.env.CHROMIUM ?? USUAL_PLACES.find(isFile);
