import './theme.css';
import './controls.css';
