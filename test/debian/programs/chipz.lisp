(defun show (format octets)
  (write-line (map 'string #'code-char
                   (chipz:decompress nil format (coerce octets '(vector (unsigned-byte 8)))))))

(show 'chipz:zlib
      #(120 156 43 201 72 85 40 74 204 204 83 0 162 18 32 187 32 7 200 209 1 51 49 132 21 18 211
        129 36 0 190 166 17 155))
(show 'chipz:gzip
      #(31 139 8 0 0 0 0 0 2 3 43 201 72 85 40 74 204 204 83 0 162 18 32 187 32 7 200 209 1 51
        49 132 21 18 211 129 36 0 107 152 138 157 50 0 0 0))
