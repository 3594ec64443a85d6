# How emitlint reads this workbook. Correct what is wrong, and pass this file with --layout.
#   is     the part of the report that a table holds, or ignore
#   field  the field that a column fills, or ignore; "emitlint schema KIND" lists the fields
#   unit   the unit that the column is written in
# What is empty or left out is found as usual. A table with only "sheet" and "is" stands for its whole sheet.
version: 1
kind: voc-mass-balance
tables:
  - sheet: 表M1
    title: "表M1、原(物)料投入量"
    is: materials
    columns:
      - {header: 原(物)料名稱, field: name}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 原(物)料用量(公斤), field: usage_kg, unit: 公斤}
      - {header: VOCs投入量(公斤), field: input_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 表M2
    title: "表M2、回收量"
    is: recovery
    columns:
      - {header: 回收設備名稱, field: device}
      - {header: 回收設備編號, field: device_id}
      - {header: 回收物種名稱, field: material}
      - {header: 物種密度(g/cm3), field: density_g_cm3, unit: g/cm3}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 回收體積(L), field: recovered_l, unit: L}
      - {header: 回收量(公斤), field: recovered_kg, unit: 公斤}
      - {header: 儲存量(公斤), field: stored_kg, unit: 公斤}
      - {header: 售出量(公斤), field: sold_kg, unit: 公斤}
      - {header: VOCs回收量(公斤), field: content_recovered_kg, unit: 公斤}
      - {header: VOCs儲存量(公斤), field: content_stored_kg, unit: 公斤}
      - {header: VOCs售出量(公斤), field: content_sold_kg, unit: 公斤}
      - {header: VOCs再生利用量(公斤), field: content_reused_kg, unit: 公斤}
      - {header: 污染來源, field: origin}
      - {header: 再利用製程, field: reuse_process}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 表M3
    title: "表M3、管道排放量"
    is: stacks
    columns:
      - {header: 管道編號, field: stack_id}
      - {header: 檢測時間, field: test_date}
      - {header: 統計期間之活動強度, field: activity}
      - {header: 活動強度單位, field: activity_unit}
      - {header: 檢測當時之活動強度, field: test_activity}
      - {header: 檢測當時之活動強度單位, field: test_activity_unit}
      - {header: 檢測當時之防制設備前端排放量(kg/hr), field: inlet_kg_hr, unit: kg/hr}
      - {header: 檢測當時之防制設備後端排放量(kg/hr), field: outlet_kg_hr, unit: kg/hr}
      - {header: 統計期間之防制設備前端排放量(公斤), field: inlet_kg, unit: 公斤}
      - {header: 統計期間之防制設備後端排放量(公斤), field: outlet_kg, unit: 公斤}
      - {header: 統計期間之防制設備削減量(公斤), field: removed_kg, unit: 公斤}
      - {header: 是否應定期檢測, field: periodic_testing}
      - {header: 最近一次定期檢測日期, field: latest_test_date}
      - {header: 前端檢測日期, field: inlet_test_date}
      - {header: 防制設備種類, field: control}
      - {header: 前端排放量依據, field: inlet_basis}
      - {header: 前端無法檢測之原因, field: inlet_reason}
      - {header: 公告處理效率(%), field: efficiency_pct, unit: "%"}
      - {header: 換碳前處理效率(%), field: efficiency_before_pct, unit: "%"}
      - {header: 換碳後處理效率(%), field: efficiency_after_pct, unit: "%"}
      - {header: 處理效率檢測日期, field: efficiency_date}
      - {header: 是否提具效率變化曲線, field: efficiency_curve}
      - {header: 備註, field: note}
  - sheet: 表M4
    title: "表M4、廢水量"
    is: wastewater
    columns:
      - {header: 採樣日期, field: sample_date}
      - {header: 廢水處理方式, field: treatment}
      - {header: 廢水量(公斤), field: wastewater_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 廢水中VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 表M5
    title: "表M5、廢溶劑與廢棄物量"
    is: waste
    columns:
      - {header: 清運日期, field: shipment_date}
      - {header: 處理方式, field: treatment}
      - {header: 廢棄量(公斤), field: waste_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 表M6
    title: "表M6、產品量"
    is: products
    columns:
      - {header: 產品名稱, field: name}
      - {header: 產量(公斤), field: output_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 產品中VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 表M7
    title: "表M7、排放量彙整"
    is: summary
    columns:
      - {header: 新投入量(I1), field: i1_kg, unit: 公斤}
      - {header: 回收再利用投入量(I2), field: i2_kg, unit: 公斤}
      - {header: 非再利用回收量(OR), field: or_kg, unit: 公斤}
      - {header: 管道排放量(OA1), field: oa1_kg, unit: 公斤}
      - {header: 防制設備削減量(OA3), field: oa3_kg, unit: 公斤}
      - {header: 廢水含量(OW), field: ow_kg, unit: 公斤}
      - {header: 廢溶劑與廢棄物含量(OS), field: os_kg, unit: 公斤}
      - {header: 產品含量(OP), field: op_kg, unit: 公斤}
      - {header: 計算公式, field: formula}
      - {header: 總逸散量(F), field: f_kg, unit: 公斤}
      - {header: 總排放量(E), field: e_kg, unit: 公斤}
  - sheet: 個別物種1
    title: "表HM1、原(物)料投入量"
    is: materials
    columns:
      - {header: 原(物)料名稱, field: name}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 原(物)料用量(公斤), field: usage_kg, unit: 公斤}
      - {header: VOCs投入量(公斤), field: input_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM2、回收量"
    is: recovery
    columns:
      - {header: 回收設備名稱, field: device}
      - {header: 回收設備編號, field: device_id}
      - {header: 回收物種名稱, field: material}
      - {header: 物種密度(g/cm3), field: density_g_cm3, unit: g/cm3}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 回收體積(L), field: recovered_l, unit: L}
      - {header: 回收量(公斤), field: recovered_kg, unit: 公斤}
      - {header: 儲存量(公斤), field: stored_kg, unit: 公斤}
      - {header: 售出量(公斤), field: sold_kg, unit: 公斤}
      - {header: VOCs回收量(公斤), field: content_recovered_kg, unit: 公斤}
      - {header: VOCs儲存量(公斤), field: content_stored_kg, unit: 公斤}
      - {header: VOCs售出量(公斤), field: content_sold_kg, unit: 公斤}
      - {header: VOCs再生利用量(公斤), field: content_reused_kg, unit: 公斤}
      - {header: 污染來源, field: origin}
      - {header: 再利用製程, field: reuse_process}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM3、管道排放量"
    is: stacks
    columns:
      - {header: 管道編號, field: stack_id}
      - {header: 檢測時間, field: test_date}
      - {header: 統計期間之活動強度, field: activity}
      - {header: 活動強度單位, field: activity_unit}
      - {header: 檢測當時之活動強度, field: test_activity}
      - {header: 檢測當時之活動強度單位, field: test_activity_unit}
      - {header: 檢測當時之防制設備前端排放量(kg/hr), field: inlet_kg_hr, unit: kg/hr}
      - {header: 檢測當時之防制設備後端排放量(kg/hr), field: outlet_kg_hr, unit: kg/hr}
      - {header: 統計期間之防制設備前端排放量(公斤), field: inlet_kg, unit: 公斤}
      - {header: 統計期間之防制設備後端排放量(公斤), field: outlet_kg, unit: 公斤}
      - {header: 統計期間之防制設備削減量(公斤), field: removed_kg, unit: 公斤}
      - {header: 是否應定期檢測, field: periodic_testing}
      - {header: 最近一次定期檢測日期, field: latest_test_date}
      - {header: 前端檢測日期, field: inlet_test_date}
      - {header: 防制設備種類, field: control}
      - {header: 前端排放量依據, field: inlet_basis}
      - {header: 前端無法檢測之原因, field: inlet_reason}
      - {header: 公告處理效率(%), field: efficiency_pct, unit: "%"}
      - {header: 換碳前處理效率(%), field: efficiency_before_pct, unit: "%"}
      - {header: 換碳後處理效率(%), field: efficiency_after_pct, unit: "%"}
      - {header: 處理效率檢測日期, field: efficiency_date}
      - {header: 是否提具效率變化曲線, field: efficiency_curve}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM4、廢水量"
    is: wastewater
    columns:
      - {header: 採樣日期, field: sample_date}
      - {header: 廢水處理方式, field: treatment}
      - {header: 廢水量(公斤), field: wastewater_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 廢水中VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM5、廢溶劑與廢棄物量"
    is: waste
    columns:
      - {header: 清運日期, field: shipment_date}
      - {header: 處理方式, field: treatment}
      - {header: 廢棄量(公斤), field: waste_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM6、產品量"
    is: products
    columns:
      - {header: 產品名稱, field: name}
      - {header: 產量(公斤), field: output_kg, unit: 公斤}
      - {header: VOCs含量之重量百分比(%), field: content_pct, unit: "%"}
      - {header: 產品中VOCs含量(公斤), field: content_kg, unit: 公斤}
      - {header: 資料來源, field: source}
      - {header: 資料來源日期, field: source_date}
      - {header: 備註, field: note}
  - sheet: 個別物種1
    title: "表HM7、排放量彙整"
    is: summary
    columns:
      - {header: 新投入量(I1), field: i1_kg, unit: 公斤}
      - {header: 回收再利用投入量(I2), field: i2_kg, unit: 公斤}
      - {header: 非再利用回收量(OR), field: or_kg, unit: 公斤}
      - {header: 管道排放量(OA1), field: oa1_kg, unit: 公斤}
      - {header: 防制設備削減量(OA3), field: oa3_kg, unit: 公斤}
      - {header: 廢水含量(OW), field: ow_kg, unit: 公斤}
      - {header: 廢溶劑與廢棄物含量(OS), field: os_kg, unit: 公斤}
      - {header: 產品含量(OP), field: op_kg, unit: 公斤}
      - {header: 計算公式, field: formula}
      - {header: 總逸散量(F), field: f_kg, unit: 公斤}
      - {header: 總排放量(E), field: e_kg, unit: 公斤}
