<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample01</controlfield>
  <controlfield tag="008">200101s2003    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">822.33</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Shakespeare, William,</subfield>
    <subfield code="d">1564-1616.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Hamlet</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample02</controlfield>
  <controlfield tag="008">200101s1987    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">822.33</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Shakespeare, William,</subfield>
    <subfield code="d">1564-1616.</subfield>
  </datafield>
  <datafield tag="240" ind1="1" ind2="0">
    <subfield code="a">Hamlet</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The tragedy of Hamlet, Prince of Denmark</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample03</controlfield>
  <controlfield tag="008">200101s1986    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">822.33</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Shakespeare, William,</subfield>
    <subfield code="d">1564-1616.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The complete works</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample04</controlfield>
  <controlfield tag="008">200101s1904    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">822.33</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Bradley, A. C.,</subfield>
    <subfield code="d">1851-1935.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Shakespearean tragedy</subfield>
  </datafield>
  <datafield tag="600" ind1="1" ind2="0">
    <subfield code="a">Shakespeare, William,</subfield>
    <subfield code="d">1564-1616</subfield>
    <subfield code="x">Criticism and interpretation.</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample05</controlfield>
  <controlfield tag="008">200101s1965    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">822.3</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Marlowe, Christopher,</subfield>
    <subfield code="d">1564-1593.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Doctor Faustus</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample06</controlfield>
  <controlfield tag="008">200101s1936    xx                  hin d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">891.4335</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Premacanda,</subfield>
    <subfield code="d">1880-1936.</subfield>
  </datafield>
  <datafield tag="240" ind1="1" ind2="0">
    <subfield code="a">Godāna</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">गोदान</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample07</controlfield>
  <controlfield tag="008">200101s1968    xx                  eng d</controlfield>
  <datafield tag="041" ind1="1" ind2=" ">
    <subfield code="a">eng</subfield>
    <subfield code="h">hin</subfield>
  </datafield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">891.4335</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Premacanda,</subfield>
    <subfield code="d">1880-1936.</subfield>
  </datafield>
  <datafield tag="240" ind1="1" ind2="0">
    <subfield code="a">Godāna.</subfield>
    <subfield code="l">English</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The gift of a cow</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample08</controlfield>
  <controlfield tag="008">200101s1910    xx                  ben d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">891.4414</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Tagore, Rabindranath,</subfield>
    <subfield code="d">1861-1941.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Gītāñjali</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample09</controlfield>
  <controlfield tag="008">200101s1935    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">823.912</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Narayan, R. K.,</subfield>
    <subfield code="d">1906-2001.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Swami and friends</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample10</controlfield>
  <controlfield tag="008">200101s1955    xx                  tam d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">894.8113</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Kalki,</subfield>
    <subfield code="d">1899-1954.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">பொன்னியின் செல்வன்.</subfield>
    <subfield code="n">Vol. 1</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample11</controlfield>
  <controlfield tag="008">200101s1956    xx                  tam d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">894.8113</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Kalki,</subfield>
    <subfield code="d">1899-1954.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">பொன்னியின் செல்வன்.</subfield>
    <subfield code="n">Vol. 2</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample12</controlfield>
  <controlfield tag="008">200101s1997    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">823.92</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Roy, Arundhati.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The god of small things</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample13</controlfield>
  <controlfield tag="008">200101s1993    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">954.025</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Richards, John F.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The Mughal empire</subfield>
  </datafield>
  <datafield tag="651" ind1=" " ind2="0">
    <subfield code="a">India</subfield>
    <subfield code="x">History</subfield>
    <subfield code="y">1526-1765.</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample14</controlfield>
  <controlfield tag="008">200101s1950    xx                 beng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">954.035092</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Fischer, Louis,</subfield>
    <subfield code="d">1896-1970.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The life of Mahatma Gandhi</subfield>
  </datafield>
  <datafield tag="600" ind1="0" ind2="0">
    <subfield code="a">Gandhi,</subfield>
    <subfield code="c">Mahatma,</subfield>
    <subfield code="d">1869-1948.</subfield>
  </datafield>
  <datafield tag="650" ind1=" " ind2="0">
    <subfield code="a">Nationalists</subfield>
    <subfield code="z">India</subfield>
    <subfield code="v">Biography.</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample15</controlfield>
  <controlfield tag="008">200101s1962    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">327.54051</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">India's China policy</subfield>
  </datafield>
  <datafield tag="651" ind1=" " ind2="0">
    <subfield code="a">India</subfield>
    <subfield code="x">Foreign relations</subfield>
    <subfield code="z">China.</subfield>
  </datafield>
  <datafield tag="651" ind1=" " ind2="0">
    <subfield code="a">India</subfield>
    <subfield code="x">Foreign relations</subfield>
    <subfield code="y">1947-1984.</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample16</controlfield>
  <controlfield tag="008">200101s1966    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">342.54</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Austin, Granville.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The Indian constitution</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample17</controlfield>
  <controlfield tag="008">200101s1991    xx                 beng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">510.92</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Kanigel, Robert.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The man who knew infinity</subfield>
  </datafield>
  <datafield tag="600" ind1="1" ind2="0">
    <subfield code="a">Ramanujan Aiyangar, Srinivasa,</subfield>
    <subfield code="d">1887-1920.</subfield>
  </datafield>
  <datafield tag="650" ind1=" " ind2="0">
    <subfield code="a">Mathematicians</subfield>
    <subfield code="z">India</subfield>
    <subfield code="v">Biography.</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample18</controlfield>
  <controlfield tag="008">200101s1938    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">512.7</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Hardy, G. H.,</subfield>
    <subfield code="d">1877-1947.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">An introduction to the theory of numbers</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample19</controlfield>
  <controlfield tag="008">200101s1959    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">535</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Born, Max,</subfield>
    <subfield code="d">1882-1970.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Principles of optics</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample20</controlfield>
  <controlfield tag="008">200101s1973    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">547</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Finar, I. L.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Organic chemistry</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample21</controlfield>
  <controlfield tag="008">200101s1941    xx                  eng d</controlfield>
  <datafield tag="043" ind1=" " ind2=" ">
    <subfield code="a">a-ii---</subfield>
  </datafield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">598.0954</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Ali, Sálim,</subfield>
    <subfield code="d">1896-1987.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The book of Indian birds</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample22</controlfield>
  <controlfield tag="008">200101s1953    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">633.18</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Grist, D. H.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Rice</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample23</controlfield>
  <controlfield tag="008">200101s1979    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">616.995</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Toman, K.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Tuberculosis case-finding and chemotherapy</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample24</controlfield>
  <controlfield tag="008">200101s1965    xx                  eng d</controlfield>
  <datafield tag="043" ind1=" " ind2=" ">
    <subfield code="a">a-ii---</subfield>
  </datafield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">332.1</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Tannan, M. L.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Banking law and practice in India</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample25</controlfield>
  <controlfield tag="008">200101s1923    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">181.4</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Radhakrishnan, S.,</subfield>
    <subfield code="d">1888-1975.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Indian philosophy</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample26</controlfield>
  <controlfield tag="008">200101s1940    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">133.5</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Raman, B. V.,</subfield>
    <subfield code="d">1912-1998.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Astrology for beginners</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample27</controlfield>
  <controlfield tag="008">200101s1978    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">005.133</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Kernighan, Brian W.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">The C programming language</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample28</controlfield>
  <controlfield tag="008">200101s1937    xx                  eng d</controlfield>
  <datafield tag="082" ind1="0" ind2="4">
    <subfield code="a">025.42</subfield>
  </datafield>
  <datafield tag="084" ind1=" " ind2=" ">
    <subfield code="a">251</subfield>
    <subfield code="b">G7</subfield>
    <subfield code="2">z</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Ranganathan, S. R.,</subfield>
    <subfield code="d">1892-1972.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Prolegomena to library classification</subfield>
  </datafield>
</record>
<record>
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">sample29</controlfield>
  <controlfield tag="008">200101s1975    xx                  eng d</controlfield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">College magazine, silver jubilee number</subfield>
  </datafield>
</record>
</collection>
