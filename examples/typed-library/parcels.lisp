;;; Sizes of parcels. TypeScript sees plain objects, arrays, strings and tuples.

(js:export :data volume convert heaviest pack)

(deftype unit () '(member :cm :inch))

(defstruct parcel
  (label "" :type string)
  (sides '() :type (js:list-of double-float))
  (unit :cm :type unit)
  (kilograms 0d0 :type double-float)
  (is-fragile nil :type boolean))

(declaim (ftype (function (parcel unit) parcel) convert)
         (ftype (function (parcel) double-float) volume)
         (ftype (function ((js:list-of parcel)) (or null parcel)) heaviest)
         (ftype (function ((js:list-of parcel) &key (:limit double-float))
                          (values (js:list-of parcel) (js:list-of parcel)))
                pack))

(defun centimetres (unit)
  (ecase unit (:cm 1d0) (:inch 2.54d0)))

(defun convert (parcel unit)
  "The same parcel, measured in another unit."
  (let ((factor (/ (centimetres (parcel-unit parcel)) (centimetres unit)))
        (copy (copy-parcel parcel)))
    (setf (parcel-unit copy) unit
          (parcel-sides copy) (mapcar (lambda (side) (* side factor)) (parcel-sides parcel)))
    copy))

(defun volume (parcel)
  "In litres."
  (/ (reduce #'* (parcel-sides (convert parcel :cm))) 1000d0))

(defun heaviest (parcels)
  (first (sort (copy-list parcels) #'> :key #'parcel-kilograms)))

(defun pack (parcels &key (limit 20d0))
  "The parcels that fit under a limit of weight, taken in order, and those that are left."
  (loop for parcel in parcels
        if (<= (parcel-kilograms parcel) limit)
          collect parcel into taken
          and do (decf limit (parcel-kilograms parcel))
        else
          collect parcel into left
        finally (return (values taken left))))
