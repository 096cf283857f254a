import './app.lisp';
