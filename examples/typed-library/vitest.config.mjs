import conscribe from 'conscribe/plugin';

export default { plugins: [conscribe.vite()] };
