import { serveOffscreen } from '../../utils/page/offscreen/serve';

serveOffscreen();
