import DefaultTheme from 'vitepress/theme-without-fonts';
import './manual.css';

export default DefaultTheme;
