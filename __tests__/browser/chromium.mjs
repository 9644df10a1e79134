import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

/** CHROMIUM names the binary if it is not on the PATH. */
export const launchChromium = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? String(execSync('command -v chromium')).trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  });
