import { render } from 'preact';
import '../../components/ui/styles';
import { Dashboard } from '../../components/dashboard/dashboard';
import '../../components/dashboard/dashboard.css';
import '../../components/dashboard/viewers.css';
import '../../components/table/table.css';

render(<Dashboard />, document.body);
