import { serveBridge } from '../../utils/bridge/serve';

serveBridge();
