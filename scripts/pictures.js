// Takes the pictures of the README and the tutorial, by doing the tutorial on the demo's store.
import { buildIfStale } from './build.js';
import { installBrowser } from './setup.js';

await buildIfStale();
await installBrowser();

// These import packages, which may have been installed only just now.
const { withStudio } = await import('./pictures/studio.js');
const { takePictures } = await import('./pictures/scenes.js');
await withStudio(takePictures);
