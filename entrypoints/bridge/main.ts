import { serveBridge } from '../../utils/ui/bridge/serve';

serveBridge();
