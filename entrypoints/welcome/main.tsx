import { render } from 'preact';
import '../../components/ui/styles';
import { Welcome } from '../../components/welcome/welcome';
import '../../components/welcome/welcome.css';

render(<Welcome />, document.body);
