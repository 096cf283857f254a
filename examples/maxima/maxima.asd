;;;; Maxima 5.46, from the sources that Debian's maxima-src installs without a system definition.

(defsystem "maxima"
  :serial t
  :entry-point "cl-user::start-maxima"
  :components
  #.(flet ((source (name)
             (merge-pathnames (format nil "~(~A~).lisp" name) "/usr/share/maxima/5.46.0/src/"))
           (component (file)
             `(:file ,(pathname-name file) :pathname ,file)))
      `((:file "start")
        ,@(mapcar
           #'component
           (append
            (mapcar #'source
                    '(maxima-package autoconf-variables intl nregex cl-info sloop lmdcls letmac
                      generr clmacs defmfun-check commac mormac compat transm getopt command-line
                      defcal maxmac mopers mforma mrgmac rzmac strmac displm safe-recursion ratmac
                      mhayat opers utils sumcon sublis merror mformt mutils outmis ar comm comm2
                      mlisp mmacro buildq numerical/f2cl-package numerical/slatec
                      numerical/f2cl-lib))
            (directory (source "numerical/slatec/*"))
            (mapcar #'source
                    '(simp float csimp csimp2 zero logarc rpart numeric server macsys testsuite
                      mload suprv1 dskfn lesfac factor algfac nalgfa ufact result ifactor rat3a
                      rat3b rat3d rat3c rat3e nrat4 ratout transl transs trans1 trans2 trans3
                      trans4 trans5 transf troper trutil trmode trdata trpred transq acall fcall
                      evalw trprop mdefun schatc matcom matrun nisimp trigi trigo trgred inmis db
                      compar askp bessel ellipt airy plasma intpol nparse displa nforma grind
                      spgcd ezgcd option macdes sinint sin risch hayat defint residu specfn mat
                      linnew matrix sprdet newinv newdet tlimit limit solve psolve algsys
                      sqrtdenest polyrz cpoly mtrace mdebug scs asum fortra optim marray mdot
                      irinte series numth laplac pade homog combin nset rand-mt19937 maxmin
                      nummod conjugate expintegral gamma mstuff polynomialp pois2 pois3 desoln
                      elim invert hypgeo hyp todd-coxeter mactex plot gnuplot_def xmaxima_def
                      geomview_def autol max_ext share-subdirs init-cl
                      ../share/lisp-utils/defsystem)))))))
