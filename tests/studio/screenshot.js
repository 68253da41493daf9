// screenshot.js FILE: the manual's picture of the studio.
import { startBrowser, startServer, User } from './harness.js';

const server = await startServer(), browser = await startBrowser();
try {
  const user = await User.open(browser, server.address, 'flow');
  await user.press('Clear');
  for (const level of [0.3, 0.7]) {
    await user.drag('result', Array.from({ length: 17 }, (_, i) => [0.1 + i / 20, level + 0.06 * Math.sin(i * Math.PI / 8)]));
  }
  await user.page.screenshot({ path: process.argv[2], quality: 70 });
} finally {
  await browser.close();
  await server.stop();
}
