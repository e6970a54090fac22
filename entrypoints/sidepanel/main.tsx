import { render } from 'preact';
import '../../components/ui/styles';
import { Panel } from '../../components/panel/panel';
import '../../components/panel/panel.css';
import '../../components/panel/columns.css';

render(<Panel />, document.body);
