// screenshot.js FILE: the manual's picture of the studio.
import { startBrowser, startServer, User } from './harness.js';
import { CORNERS, slantedPhoto } from './scenes.js';

const server = await startServer(), browser = await startBrowser();
try {
  const user = await User.open(browser, server.address, 'prepare');
  await user.drop({ 'wall.png': slantedPhoto() }, 'wall.png, 800');
  for (const corner of CORNERS) await user.drag('sample', [corner.map(Math.round), corner]);
  await user.set('Even out the light', true);
  await user.set('Next step', 'fill');
  await user.drag('result', [[0.49, 0.5], [0.51, 0.5]]);
  await user.set('Next step', 'tile');
  await user.press('Lit');
  await user.press('Sphere');
  await user.page.screenshot({ path: process.argv[2], quality: 70 });
} finally {
  await browser.close();
  await server.stop();
}
