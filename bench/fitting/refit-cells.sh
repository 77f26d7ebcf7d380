#!/usr/bin/env bash
# Fits the measured built-in cells again, and replaces their files in the source tree.
#
#   bench/fitting/refit-cells.sh DATA NASA [CELL...]
#
# DATA holds a folder for each data set, named as below, and NASA is NASA's unpacked folder. docs/fitting.md says where
# each comes from. Without CELL, all are fitted.
set -euo pipefail

if [ $# -lt 2 ]; then
  echo "usage: $0 DATA NASA [CELL...]" >&2
  exit 2
fi
data=$1 nasa=$2
shift 2
[ $# -gt 0 ] || set -- lg-m50 panasonic-18650pf dmegc-18650 nasa-18650 lg-hg2 calce-cs2-lco calce-k2-lfp inr18650 a123-lfp

root=$(cd "$(dirname "$0")/../.." && pwd)
cells=$root/cell/src/main/resources/io/celltwin/cell/internal
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# fit NAME ARGUMENT...: the YAML on standard input, a description and a credit, goes in after the name.
fit() {
  local name=$1
  shift
  cat >"$work/about"
  "${CELLTWIN:-$root/celltwin}" fit "$@" --out "$work/$name.yaml" </dev/null
  awk -v about="$work/about" '
    /^[^ ]/ { inherited = /^credit:/ }
    !inherited { print }
    /^name:/ { while ((getline line <about) > 0) print line }
  ' "$work/$name.yaml" >"$cells/$name.yaml"
}

for cell in "$@"; do
  case $cell in
    lg-m50)
      fit lg-m50 "$data/lgm50-characterisation" \
        --checkups "$data/lgm50-checkups/storage-train.csv" --checkups "$data/lgm50-checkups/storage-test.csv" \
        --checkups "$data/lgm50-checkups/cycling-train.csv" --checkups "$data/lgm50-checkups/cycling-test.csv" <<'EOF'
description: LG M50 21700, rated 5 Ah. Circuit, heat and aging all measured, from 0 to 45 degC.
notes:
  - The aging law is of M50 cells charged at 0.3C. Others, at 0.5C or 0.7C, fell to SOH 0.8 in 70 to 600 cycles.
credit: >-
  Fitted to measurements by J. A. Kuzhiyil, T. Damoulas, F. Brosa Planella, J. Marco and W. D. Widanage, University of
  Warwick; see Applied Energy 371 (2024) 123692.
EOF
      ;;
    panasonic-18650pf)
      fit panasonic-18650pf "$data/panasonic-18650pf"/*degC/*_{C20,HPPC,Cycle}_*.mat \
        --base "$cells/lg-m50.yaml" <<'EOF'
description: Panasonic NCR18650PF, rated 2.9 Ah. Circuit and heat measured from -20 to 25 degC; aging borrowed.
credit: >-
  Fitted to Phillip Kollmeyer, University of Wisconsin-Madison, "Panasonic 18650PF Li-ion Battery Data", Mendeley Data,
  2018, doi:10.17632/wykht8y7tg.1. The aging law has the credit of lg-m50.
EOF
      ;;
    dmegc-18650)
      fit dmegc-18650 "$data/dmegc-random-load/Exp25_R1.mat" --base "$cells/lg-m50.yaml" <<'EOF'
description: DMEGC INR18650, rated 2.6 Ah. Circuit and heat measured in discharge at 25 degC; aging borrowed.
credit: >-
  Fitted to cell R1 of Lei Wang et al., "AI-Enhanced Digital Twin Modeling of Cell-Level Lithium-Ion Batteries via
  Cross-Task Attention-Based Multi-Task Learning", IEEE Transactions on Industrial Informatics, 2025. The aging law has
  the credit of lg-m50.
EOF
      ;;
    nasa-18650)
      fit nasa-18650 "$nasa" --select B0005 <<'EOF'
description: NASA's 18650 cell B0005, rated 2 Ah. Circuit, heat and aging from one life of cycles at 24 degC.
credit: >-
  Fitted to B. Saha and K. Goebel (2007), "Battery Data Set", NASA Prognostics Data Repository, NASA Ames Research
  Center.
EOF
      ;;
    lg-hg2)
      fit lg-hg2 "$data/lg-hg2/fit" --base "$cells/lg-m50.yaml" <<'EOF'
description: LG 18650HG2, rated 3 Ah. Circuit and heat measured from -20 to 40 degC; aging borrowed.
credit: >-
  Fitted to P. Kollmeyer, C. Vidal, M. Naguib and M. Skells, McMaster University, "LG 18650HG2 Li-ion Battery Data",
  Mendeley Data, 2020. The aging law has the credit of lg-m50.
EOF
      ;;
    calce-cs2-lco)
      fit calce-cs2-lco "$data/calce-cs2-lco/CS2_35.csv.xz" <<'EOF'
description: CALCE's prismatic LCO cell CS2_35, rated 1.1 Ah. Circuit and aging from one life through its knee; no heat.
credit: >-
  Fitted to measurements by the Center for Advanced Life Cycle Engineering, University of Maryland; see W. He,
  N. Williard, M. Osterman and M. Pecht, J. Power Sources 196 (2011) 10314.
EOF
      ;;
    calce-k2-lfp)
      fit calce-k2-lfp "$data/calce-k2-lfp/K2_016.csv.xz" <<'EOF'
description: CALCE's K2 LFP cell K2_016, of 2.1 Ah. Circuit and aging from one life of cycles at 2.6 A; no heat.
credit: >-
  Fitted to measurements by the Center for Advanced Life Cycle Engineering, University of Maryland,
  https://calce.umd.edu/battery-data.
EOF
      ;;
    inr18650)
      fit inr18650 "$data/inr18650-random-load/INR_F.csv.xz" <<'EOF'
description: A nickel-based INR18650 of 3.2 Ah. Circuit and aging from one life under random loads, to SOH 0.91; no heat.
credit: >-
  Fitted to cell F of the authors of "Online State of Health Estimation of Batteries under Varying Discharging Current
  Based on a Long Short Term Memory", IMCOM 2021, IEEE.
EOF
      ;;
    a123-lfp)
      tar -xJf "$data/a123-lfp-plett/a123.tar.xz" -C "$work"
      # Only the names of the drive cycles tell their chamber's temperature.
      for test in 30_N05:-5 45_P05:5 50_P25:25 50_P45:45; do
        awk -v degc="${test#*:}" '{ sub(/\r$/, ""); print $0 "," (NR == 1 ? "Ambient Temperature / degC" : degc) }' \
          "$work/dyn_data/A123_DYN_${test%:*}_s1.csv" >"$work/A123_DYN_${test%:*}_s1.csv"
      done
      fit a123-lfp "$work"/ocv_data/A123_OCV_P25_S[13].csv "$work"/A123_DYN_*.csv --base "$cells/calce-k2-lfp.yaml" <<'EOF'
description: A123 LFP cell of 2.1 Ah. Circuit and hysteresis measured from -5 to 45 degC; no heat; aging borrowed.
credit: >-
  Fitted to the tests of G. L. Plett, University of Colorado Colorado Springs, for "Battery Management Systems,
  Volume I", Artech House, 2015. The aging law has the credit of calce-k2-lfp.
EOF
      ;;
    *)
      echo "$0: no recipe for '$cell'" >&2
      exit 2
      ;;
  esac
done
