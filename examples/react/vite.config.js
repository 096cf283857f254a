import conscribe from 'conscribe/plugin';

export default {
  plugins: [conscribe.vite({ eval: false })],
  // Vite does not look for packages in Lisp files, and would reload the page on finding these.
  optimizeDeps: { include: ['react', 'react-dom/client'] },
};
